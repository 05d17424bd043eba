//! The derives for value types. Each is small enough to be its own three stages. Imports `parse` and `errors`.

mod from_xaml;
mod interpolate;

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::{DeriveInput, parse_quote};

use crate::errors::Errors;
use crate::parse::{DeriveOptions, take_options};

pub fn interpolate(item: TokenStream) -> TokenStream {
    derive(item, &quote!(Interpolate), interpolate::methods)
}

pub fn from_xaml(item: TokenStream) -> TokenStream {
    derive(item, &quote!(xaml::FromXaml), from_xaml::methods)
}

/// Writes a trait's methods for a type, given the path of dprop.
type Methods = fn(&DeriveInput, &TokenStream) -> syn::Result<TokenStream>;

/// Implements the trait at `path` within dprop, wherever the type's parameters implement it.
fn derive(item: TokenStream, path: &TokenStream, methods: Methods) -> TokenStream {
    let mut errors = Errors::default();
    let Some(mut input) = errors.keep(syn::parse2::<DeriveInput>(item)) else { return errors.into_token_stream() };
    let options: DeriveOptions = take_options(&mut input.attrs, "dprop", &mut errors).unwrap_or_default();
    let krate = options.krate.map_or_else(|| quote!(::dprop), |given| given.value.into_token_stream());
    let Some(methods) = errors.keep(methods(&input, &krate)) else { return errors.into_token_stream() };
    for parameter in input.generics.type_params_mut() {
        parameter.bounds.push(parse_quote!(#krate::#path));
    }
    let (ident, (parameters, arguments, bounds)) = (&input.ident, input.generics.split_for_impl());
    quote! {
        #errors
        #[automatically_derived]
        impl #parameters #krate::#path for #ident #arguments #bounds { #methods }
    }
}
