//! The macros of dprop. Depend on `dprop`, which re-exports them.
//!
//! A declaration passes through three stages: `parse` builds the `model`, `check` finds what does not fit together, and
//! `expand` writes the code. No stage stops at a mistake, so that all are reported at once and the type still exists.

#![forbid(unsafe_code)]

mod check;
mod derive;
mod errors;
mod expand;
mod model;
mod parse;
mod pipeline;

use proc_macro::TokenStream;

/// Turns a struct into a class of dependency objects.
#[proc_macro_attribute]
pub fn dependency_object(options: TokenStream, item: TokenStream) -> TokenStream {
    pipeline::dependency_object(options.into(), item.into()).into()
}

/// Changes the metadata that a class inherits for a property.
#[proc_macro_attribute]
pub fn override_metadata(_options: TokenStream, item: TokenStream) -> TokenStream {
    pipeline::stray_override(item.into()).into()
}

/// What `dprop::dependency_property!` calls, with the path of dprop and a `;` before the user's input.
#[doc(hidden)]
#[proc_macro]
pub fn dependency_property(input: TokenStream) -> TokenStream {
    pipeline::dependency_property(input.into()).into()
}

/// Makes a struct animatable, field by field.
#[proc_macro_derive(Interpolate, attributes(dprop))]
pub fn interpolate(item: TokenStream) -> TokenStream {
    derive::interpolate(item.into()).into()
}

/// Lets markup give a value of this type as text.
#[proc_macro_derive(FromXaml, attributes(dprop))]
pub fn from_xaml(item: TokenStream) -> TokenStream {
    derive::from_xaml(item.into()).into()
}
