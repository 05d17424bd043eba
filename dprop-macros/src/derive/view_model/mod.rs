//! `#[derive(BindingSource)]`: `read` builds a [`ViewModel`] and reports its mistakes, and `write` makes the code.

mod read;
mod write;

use proc_macro2::TokenStream;
use syn::ext::IdentExt;
use syn::{Attribute, DeriveInput, Ident, Type, Visibility};

use crate::errors::Errors;
use crate::parse::MemberOptions;

struct ViewModel {
    krate: TokenStream,
    attrs: Vec<Attribute>,
    ident: Ident,
    /// Missing only beside an error.
    notifier: Option<Ident>,
    fields: Vec<Field>,
    /// The methods that are members.
    computed: Vec<Ident>,
}

struct Field {
    attrs: Vec<Attribute>,
    vis: Visibility,
    ident: Ident,
    ty: Type,
    /// The `T` of `Cell<T>` or `RefCell<T>`.
    held: Option<Type>,
    options: MemberOptions,
}

fn name(ident: &Ident) -> String {
    ident.unraw().to_string()
}

pub fn derived(input: DeriveInput, errors: &mut Errors) -> TokenStream {
    let generics = input.generics.clone();
    write::code(&read::view_model(input, errors), &generics)
}
