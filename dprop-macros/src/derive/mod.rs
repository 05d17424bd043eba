//! The derives for value types and view models. Each is its own three stages. Imports `parse`, `expand` and `errors`.

mod bindable;
mod from_xaml;
mod interpolate;
mod view_model;

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::{DeriveInput, Path, PathSegment, Type, parse_quote};

use crate::errors::Errors;
use crate::expand::registration::submitted as registration;
use crate::parse::{DeriveOptions, Given, take_options};

pub fn bindable(item: TokenStream) -> TokenStream {
    with_errors(|errors| errors.keep(syn::parse2(item)).map(|input| bindable::derived(input, errors)))
}

pub fn foreign_bindable(input: TokenStream) -> TokenStream {
    with_errors(|errors| bindable::foreign(input, errors))
}

pub fn binding_source(item: TokenStream) -> TokenStream {
    with_errors(|errors| errors.keep(syn::parse2(item)).map(|input| view_model::derived(input, errors)))
}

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
    let krate = crate_path(options.krate);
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

fn with_errors<T: ToTokens>(expand: impl FnOnce(&mut Errors) -> T) -> TokenStream {
    let mut errors = Errors::default();
    let code = expand(&mut errors);
    quote!(#errors #code)
}

fn crate_path(option: Option<Given<Path>>) -> TokenStream {
    option.map_or_else(|| quote!(::dprop), |given| given.value.into_token_stream())
}

/// Whether the type is generic, which is an error where it has to be registered.
fn refuse_generics(input: &DeriveInput, advice: &str, errors: &mut Errors) -> bool {
    let is_generic = !input.generics.params.is_empty();
    if is_generic {
        errors.at(&input.generics, format!("a generic type cannot be registered; {advice}"));
    }
    is_generic
}

fn last_segment(ty: &Type) -> Option<&PathSegment> {
    match ty {
        Type::Group(group) => last_segment(&group.elem),
        Type::Paren(inner) => last_segment(&inner.elem),
        Type::Path(path) => path.path.segments.last(),
        _ => None,
    }
}
