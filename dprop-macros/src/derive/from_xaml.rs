//! `#[derive(FromXaml)]`

use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};
use syn::ext::IdentExt;
use syn::{Data, DataEnum, DeriveInput, Fields};

pub fn methods(input: &DeriveInput, krate: &TokenStream) -> syn::Result<TokenStream> {
    let body = match &input.data {
        Data::Struct(data) => from_fields(&data.fields, krate),
        Data::Enum(data) if !data.variants.is_empty() => from_variant(data, krate)?,
        _ => {
            let message = "`FromXaml` can only be derived for a struct or an enum with variants; implement it";
            return Err(syn::Error::new_spanned(&input.ident, message));
        }
    };
    let names = if let Data::Enum(data) = &input.data { Some(variant_names(data)) } else { None };
    let numbers = if let Data::Enum(data) = &input.data { Some(variant_numbers(input, data)) } else { None };
    Ok(quote! {
        #names
        #numbers
        fn from_xaml(text: &::core::primitive::str) -> ::core::result::Result<Self, ::std::string::String> { #body }
    })
}

fn variant_names(data: &DataEnum) -> TokenStream {
    let idents = data.variants.iter().map(|variant| &variant.ident);
    let names = idents.clone().map(|ident| ident.unraw().to_string());
    quote! {
        const __VARIANT: ::core::option::Option<fn(&Self) -> &'static ::core::primitive::str> =
            ::core::option::Option::Some(|value| match value { #(Self::#idents { .. } => #names,)* });
    }
}

/// Discriminants are worked out as the compiler does, since not every enum can be cast to a number.
fn variant_numbers(input: &DeriveInput, data: &DataEnum) -> TokenStream {
    let reprs = input.attrs.iter().filter(|attr| attr.path().is_ident("repr"));
    let mut words = reprs.filter_map(|attr| attr.meta.require_list().ok()).flat_map(|list| list.tokens.clone());
    let repr = words.find(|word| word.to_string().starts_with(['i', 'u'])).map_or(quote!(isize), |word| quote!(#word));
    let (mut base, mut step) = (None, 0);
    let entries = data.variants.iter().map(|variant| {
        if let Some((_, value)) = &variant.discriminant {
            let value = quote!(::core::convert::identity::<::core::primitive::#repr>(#value));
            (base, step) = (Some(quote!(#value as ::core::primitive::i128 +)), 0);
        }
        let (name, offset) = (variant.ident.unraw().to_string(), Literal::usize_unsuffixed(step));
        step += 1;
        quote!((#name, #base #offset))
    });
    quote!(const __NUMBERS: &'static [(&'static ::core::primitive::str, ::core::primitive::i128)] = &[#(#entries),*];)
}

fn from_fields(fields: &Fields, krate: &TokenStream) -> TokenStream {
    let count = Literal::usize_unsuffixed(fields.len());
    let parts: Vec<_> = (0..fields.len()).map(|index| format_ident!("part_{index}")).collect();
    let (members, types) = (fields.members(), fields.iter().map(|field| &field.ty));
    quote! {
        let [#(#parts),*] = #krate::__private::xaml_fields::<#count>(text)?;
        ::core::result::Result::Ok(Self { #(#members: <#types as #krate::xaml::FromXaml>::from_xaml(#parts)?),* })
    }
}

fn from_variant(data: &DataEnum, krate: &TokenStream) -> syn::Result<TokenStream> {
    if let Some(variant) = data.variants.iter().find(|variant| !variant.fields.is_empty()) {
        let message = "markup names a variant and cannot give it fields; remove them, or implement `FromXaml`";
        return Err(syn::Error::new_spanned(&variant.fields, message));
    }
    let names = data.variants.iter().map(|variant| variant.ident.unraw().to_string());
    let arms = data.variants.iter().enumerate().map(|(index, variant)| {
        let (ident, literal) = (&variant.ident, Literal::usize_unsuffixed(index));
        let pattern = if index + 1 == data.variants.len() { quote!(_) } else { quote!(#literal) };
        let braces = (!matches!(variant.fields, Fields::Unit)).then(|| quote!({}));
        quote!(#pattern => Self::#ident #braces)
    });
    Ok(quote! {
        ::core::result::Result::Ok(match #krate::__private::xaml_variant(text, &[#(#names),*])? { #(#arms,)* })
    })
}
