//! Runs the stages for each declaring macro.

use proc_macro2::{Span, TokenStream};
use quote::quote;

use crate::errors::Errors;
use crate::{check, expand, parse};

pub fn dependency_object(options: TokenStream, item: TokenStream, derives_above: Vec<String>) -> TokenStream {
    let mut errors = Errors::default();
    let code = match parse::class(options, item, derives_above, &mut errors) {
        Ok(mut class) => {
            check::class(&mut class, &mut errors);
            expand::class(&class)
        }
        Err(stand_in) => stand_in,
    };
    quote!(#errors #code)
}

pub fn dependency_property(input: TokenStream) -> TokenStream {
    let mut errors = Errors::default();
    let mut code = TokenStream::new();
    for mut owner in parse::owners(input, &mut errors) {
        check::owner(&mut owner, &mut errors);
        code.extend(expand::owner(&owner));
    }
    quote!(#errors #code)
}

/// `#[dependency_object]` consumes the overrides below it, so one that gets to run is in the wrong place.
pub fn stray_override(item: TokenStream) -> TokenStream {
    let message = "`#[override_metadata]` is read by `#[dependency_object]`; put it below that attribute";
    let error = syn::Error::new(Span::call_site(), message).into_compile_error();
    quote!(#error #item)
}
