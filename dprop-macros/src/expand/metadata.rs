//! The options that become a `Metadata`, as calls on `dprop::__private::checks::Options`.

use proc_macro2::TokenStream;
use quote::{format_ident, quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{Expr, ExprLit, Lit};

use super::{generated_at, shown_at};
use crate::model::Property;
use crate::parse::PropertyOptions;

/// The metadata of a property where it is declared, which includes a default wherever there can be one.
pub fn declared(krate: &TokenStream, property: &Property) -> TokenStream {
    let (options, ty) = (&property.options, &property.member.ty);
    let class = if property.is_attached() { quote!(#krate::DependencyObject) } else { quote!(Self) };
    let probe = quote!(#krate::__private::checks::Probe::<#ty>::NEW);
    let span = generated_at(ty.span());
    let default = match (&options.default, &options.default_with) {
        (None, None) => quote_spanned!(span=> .default(#probe.implicit_default::<#ty>())),
        (None, Some(_)) => quote_spanned!(span=> .default_if_any(#probe.optional_default())),
        (Some(default), None) => {
            let default = default_function(krate, &default.value);
            quote_spanned!(span=> .default(#probe.explicit_default(#default)))
        }
        (Some(_), Some(_)) => given_default(krate, options),
    };
    let identifier = property.identifier();
    let rest = after_default(krate, &quote!(Self::#identifier), options);
    quote!(<#ty as #krate::__private::checks::PropertyValue>::on::<#class>().options() #default #rest .finish())
}

/// The metadata that `Self` gives for a property declared elsewhere.
pub fn overriding(krate: &TokenStream, identifier: &TokenStream, options: &PropertyOptions) -> TokenStream {
    let (default, rest) = (given_default(krate, options), after_default(krate, identifier, options));
    quote!(#krate::__private::checks::Options::<Self, _>::of(#identifier) #default #rest .finish())
}

fn given_default(krate: &TokenStream, options: &PropertyOptions) -> TokenStream {
    let functions = options.default.iter().map(|default| default_function(krate, &default.value));
    quote!(#(.default(#functions))*)
}

fn default_function(krate: &TokenStream, value: &Expr) -> TokenStream {
    let span = generated_at(value.span());
    match value {
        Expr::Lit(ExprLit { lit: Lit::Str(_), .. }) => {
            let convert = shown_at(span, &quote!(#krate::__private::checks::from_literal));
            quote_spanned!(span=> || #convert(#value))
        }
        _ => quote_spanned!(span=> || #value),
    }
}

fn after_default(krate: &TokenStream, identifier: &TokenStream, options: &PropertyOptions) -> TokenStream {
    let mut calls = TokenStream::new();
    for given in [&options.default_with, &options.coerce, &options.try_coerce, &options.changed].into_iter().flatten() {
        let (method, callback) =
            (format_ident!("{}", given.name, span = generated_at(given.name.span())), &given.value.0);
        calls.extend(quote!(.#method(#callback)));
    }
    for flag in &options.flags.0 {
        calls.extend(if flag == "child" {
            let identifier = shown_at(flag.span(), identifier);
            quote!(.flags(#krate::__private::checks::child(#identifier)))
        } else {
            let constant = format_ident!("{}", flag.to_string().to_uppercase());
            quote!(.flags(#krate::Flags::#constant))
        });
    }
    if let Some(given) = &options.update_source {
        let variant = &given.value;
        calls.extend(quote!(.update_source(#krate::UpdateSource::#variant)));
    }
    calls
}
