//! The third stage: the model to code. The code is thin, names everything by its full path, and leaves all logic to
//! `dprop::__private`. Imports `model` and `parse`.

mod accessors;
pub mod attrs;
mod fields;
mod handle;
mod metadata;
pub mod registration;

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::quote;

use crate::model::{Class, Owner};

pub fn class(class: &Class) -> TokenStream {
    let handle = handle::definition(class);
    let traits = handle::traits(class);
    let accessors = accessors::block(&class.owner, &handle::constructor(class));
    let fields = fields::storage(class);
    let registration = registration::of(&class.owner, &registration::class(class));
    let lints = attrs::lints(&class.attrs);
    quote! {
        #handle
        #lints
        #accessors
        #lints
        const _: () = {
            #traits
            #fields
            #registration
        };
    }
}

pub fn owner(owner: &Owner) -> TokenStream {
    let accessors = accessors::block(owner, &TokenStream::new());
    let registration = registration::of(owner, &registration::block(owner));
    let attrs = &owner.attrs;
    let (cfgs, lints) = (attrs::cfgs(attrs), attrs::lints(attrs));
    quote! {
        #(#attrs)*
        #accessors
        #cfgs
        #lints
        const _: () = { #registration };
    }
}

/// A variable that the user's expressions cannot see.
pub fn local(name: &str) -> Ident {
    Ident::new(name, Span::mixed_site())
}

/// A span that errors show at `span`, but that lints know to be generated.
pub fn generated_at(span: Span) -> Span {
    Span::call_site().located_at(span)
}

/// The same path, shown by errors at `span`.
pub fn shown_at(span: Span, path: &TokenStream) -> TokenStream {
    let relocate = |mut token: TokenTree| {
        token.set_span(token.span().located_at(span));
        token
    };
    path.clone().into_iter().map(relocate).collect()
}
