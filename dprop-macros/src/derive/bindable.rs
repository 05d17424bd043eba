//! `#[derive(Bindable)]`, and `bindable!` for the types of other crates.

use proc_macro2::{TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::ext::IdentExt;
use syn::parse::{ParseStream, Parser};
use syn::{Data, DeriveInput, Fields, FieldsNamed, Ident, Token, Type, braced};

use super::{crate_path, last_segment, refuse_generics, registration};
use crate::errors::Errors;
use crate::expand::{attrs, local};
use crate::parse::{DeriveOptions, ValueFieldOptions, take_options};

pub fn derived(mut input: DeriveInput, errors: &mut Errors) -> TokenStream {
    let options: DeriveOptions = take_options(&mut input.attrs, "dprop", errors).unwrap_or_default();
    let (krate, ident) = (crate_path(options.krate), &input.ident);
    if refuse_generics(&input, &format!("write `dprop::bindable!({ident}<..>)` for each type that you use"), errors) {
        return TokenStream::new();
    }
    let mut attrs = input.attrs.clone();
    let shape = match &mut input.data {
        Data::Struct(data) => {
            attrs.extend(data.fields.iter().flat_map(|field| field.attrs.clone()));
            if let Fields::Named(fields) = &mut data.fields {
                own_fields(&krate, ident, fields, errors)
            } else {
                quote!()
            }
        }
        Data::Enum(data) if data.variants.iter().all(|variant| variant.fields.is_empty()) => {
            attrs.extend(data.variants.iter().flat_map(|variant| variant.attrs.clone()));
            let made = |variant: &syn::Variant| (!matches!(variant.fields, Fields::Unit)).then(|| quote!({}));
            data.variants.iter().map(|it| variant(ident, &it.ident, made(it))).collect()
        }
        Data::Enum(_) | Data::Union(_) => TokenStream::new(),
    };
    let (lints, registration) = (attrs::lints(&attrs), described(&krate, ident, &shape));
    quote!(#lints const _: () = { #registration };)
}

/// `input` is the path of dprop, a `;`, and what the user wrote.
pub fn foreign(input: TokenStream, errors: &mut Errors) -> TokenStream {
    let mut code = TokenStream::new();
    let parser = |input: ParseStream<'_>| {
        let krate = input.parse::<TokenTree>()?.into_token_stream();
        input.parse::<Token![;]>()?;
        while !input.is_empty() {
            let registration = foreign_type(&krate, input, errors)?;
            code.extend(quote!(const _: () = { #registration };));
            input.parse::<Option<Token![,]>>()?;
        }
        Ok(())
    };
    let usage = "write `Type`, `struct Type { field, .. }` or `enum Type { Variant, .. }`, with names only";
    let parsed = parser.parse2(input);
    errors.keep(parsed.map_err(|error| syn::Error::new(error.span(), usage)));
    code
}

fn foreign_type(krate: &TokenStream, input: ParseStream<'_>, errors: &mut Errors) -> syn::Result<TokenStream> {
    let is_struct = input.parse::<Option<Token![struct]>>()?.is_some();
    let is_enum = !is_struct && input.parse::<Option<Token![enum]>>()?.is_some();
    let ty: Type = input.parse()?;
    if last_segment(&ty).is_some_and(|last| last.ident == "Option" && !last.arguments.is_none()) {
        errors.at(&ty, "name the type inside the `Option`; that makes both known");
    }
    let mut shape = TokenStream::new();
    if is_struct || is_enum {
        let names;
        braced!(names in input);
        for name in names.parse_terminated(<Ident as syn::parse::Parse>::parse, Token![,])? {
            let whole = local("whole");
            let copy = quote!(#krate::__private::checks::copy_of(|#whole: &#ty| &#whole.#name));
            shape.extend(if is_enum { variant(&ty, &name, None) } else { field(krate, &ty, &name, &copy) });
        }
    } else if input.peek(syn::token::Brace) {
        return Err(input.error("a list of names needs `struct` or `enum`"));
    }
    Ok(described(krate, &ty, &shape))
}

fn own_fields(krate: &TokenStream, ty: &Ident, fields: &mut FieldsNamed, errors: &mut Errors) -> TokenStream {
    let (mut code, mut values, count) = (TokenStream::new(), Vec::new(), fields.named.len());
    let (shape, given) = (local("shape"), local("given"));
    for syn::Field { attrs, ident, ty: field_type, .. } in &mut fields.named {
        let options: ValueFieldOptions = take_options(attrs, "member", errors).unwrap_or_default();
        let (Some(name), None) = (ident, options.skip) else { continue };
        let copy = quote!(<#field_type as #krate::__private::checks::MemberValue>::copy);
        code.extend(field(krate, ty, name, &copy));
        values.push(quote!(#name: #given.take(#copy)));
    }
    if values.len() == count && count > 0 {
        code.extend(quote!(#shape.constructor(|#given| #ty { #(#values),* });));
    }
    code
}

fn field(krate: &TokenStream, ty: &impl ToTokens, name: &Ident, copy: &TokenStream) -> TokenStream {
    let (registrar, shape, whole) = (local("registrar"), local("shape"), local("whole"));
    let text = name.unraw().to_string();
    quote! {
        #shape.field(#text, #copy, |#whole| &#whole.#name, |#whole| &mut #whole.#name);
        #krate::__private::record_type!(#registrar, #krate::__private::probe::Probe::of_field(|#whole: &#ty| &#whole.#name));
    }
}

fn variant(ty: &impl ToTokens, name: &Ident, braces: Option<TokenStream>) -> TokenStream {
    let (shape, text) = (local("shape"), name.unraw().to_string());
    match braces {
        Some(braces) => quote!(#shape.variant(#text, || #ty::#name #braces);),
        None => quote!(#shape.variant(#text, || <#ty>::#name);),
    }
}

/// `parts` adds the fields or variants.
fn described(krate: &TokenStream, ty: &impl ToTokens, parts: &TokenStream) -> TokenStream {
    let (registrar, shape) = (local("registrar"), local("shape"));
    let mutable = (!parts.is_empty()).then(|| quote!(mut));
    let body = quote! {
        let #mutable #shape = #krate::__private::ShapeBuilder::of(<#ty as #krate::__private::checks::BindableValue>::copy);
        #parts
        #registrar.bindable(#krate::__private::known_type!(::core::option::Option<#ty>), #shape);
    };
    registration(krate, ty, &body)
}
