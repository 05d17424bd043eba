//! Reads a struct under `#[dependency_object]`.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::ext::IdentExt;
use syn::{Data, DeriveInput, Fields, parse_quote};

use super::grammar::ClassOptions;
use super::member::{Declared, member, overrides};
use super::options::{from_tokens, take_attrs};
use crate::errors::Errors;
use crate::model::{Class, Owner};

const NOT_A_STRUCT: &str = "`#[dependency_object]` goes on a struct: write `struct Name { ... }` or `struct Name;`";

/// The class or, for an item that cannot be one, the code to leave in its place.
pub fn class(
    options: TokenStream,
    item: TokenStream,
    derives_above: Vec<String>,
    errors: &mut Errors,
) -> Result<Class, TokenStream> {
    let options: ClassOptions = from_tokens(options, errors);
    let Ok(input) = syn::parse2::<DeriveInput>(item.clone()) else {
        errors.at(TokenStream::new(), NOT_A_STRUCT);
        return Err(item);
    };
    let Some(members) = errors.keep(named_fields(&input)) else { return Err(stand_in(input)) };
    let DeriveInput { mut attrs, vis, ident, .. } = input;
    for attr in take_attrs(&mut attrs, "dependency_object") {
        errors.at(attr, "`#[dependency_object]` is given twice; put all its options in one");
    }
    let mut owner = Owner {
        krate: options.krate.as_ref().map_or_else(|| quote!(::dprop), |given| given.value.to_token_stream()),
        attrs: Vec::new(),
        ty: parse_quote!(#ident),
        name: ident.unraw().to_string(),
        properties: Vec::new(),
        overrides: overrides(&mut attrs, errors),
    };
    let mut fields = Vec::new();
    for declared in members.iter().cloned().filter_map(|field| member(field, errors)) {
        match declared {
            Declared::Property(property) => owner.properties.push(*property),
            Declared::Field(field) => fields.push(*field),
        }
    }
    Ok(Class { attrs, vis, ident, options, fields, owner, derives_above, written: members })
}

fn named_fields(input: &DeriveInput) -> syn::Result<Fields> {
    let Data::Struct(data) = &input.data else { return Err(syn::Error::new_spanned(&input.ident, NOT_A_STRUCT)) };
    if !input.generics.params.is_empty() {
        let message = "a class cannot be generic, because it is registered once; declare one class per type";
        return Err(syn::Error::new_spanned(&input.generics, message));
    }
    if let Fields::Unnamed(fields) = &data.fields {
        let message = "the fields of a class need names: write `struct Name { field: Type }`";
        return Err(syn::Error::new_spanned(fields, message));
    }
    Ok(data.fields.clone())
}

/// The item as written, less the attributes that nothing else would understand.
fn stand_in(mut input: DeriveInput) -> TokenStream {
    take_attrs(&mut input.attrs, "override_metadata");
    if let Data::Struct(data) = &mut input.data {
        for field in &mut data.fields {
            take_attrs(&mut field.attrs, "property");
            take_attrs(&mut field.attrs, "field");
        }
    }
    input.into_token_stream()
}
