//! Reads a list of options so that a bad one does not take the good ones with it.

use darling::FromMeta;
use darling::ast::NestedMeta;
use proc_macro2::TokenStream;
use quote::ToTokens;
use syn::parse::{ParseStream, Parser};
use syn::{Attribute, Ident, Meta, Token};

use crate::errors::Errors;

/// The options of one attribute, all of them optional.
pub trait Options: FromMeta + Default {
    const NAMES: &[&[&str]];
}

/// Removes the attributes called `name`, however they are qualified.
pub fn take_attrs(attrs: &mut Vec<Attribute>, name: &str) -> Vec<Attribute> {
    attrs.extract_if(.., |attr| attr.path().segments.last().is_some_and(|last| last.ident == name)).collect()
}

/// Removes the attributes called `name` and reads them as one list; `None` if there are none.
pub fn take_options<T: Options>(attrs: &mut Vec<Attribute>, name: &str, errors: &mut Errors) -> Option<T> {
    let taken = take_attrs(attrs, name);
    (!taken.is_empty()).then(|| from_attrs(&taken, errors))
}

pub fn from_attrs<T: Options>(attrs: &[Attribute], errors: &mut Errors) -> T {
    let mut items = Vec::new();
    for attr in attrs {
        match &attr.meta {
            Meta::Path(_) => {}
            Meta::List(list) => items.extend(split(list.tokens.clone(), errors)),
            Meta::NameValue(pair) => {
                let name = pair.path.to_token_stream();
                errors.at(pair, format!("options go in parentheses: write `#[{name}(option = value)]`"));
            }
        }
    }
    from_items(items, errors)
}

pub fn from_tokens<T: Options>(tokens: TokenStream, errors: &mut Errors) -> T {
    from_items(split(tokens, errors), errors)
}

/// The items up to the first syntax error.
fn split(tokens: TokenStream, errors: &mut Errors) -> Vec<NestedMeta> {
    let mut items = Vec::new();
    let parser = |input: ParseStream<'_>| {
        while !input.is_empty() {
            items.push(input.parse()?);
            if !input.is_empty() && input.parse::<Option<Token![,]>>()?.is_none() {
                return Err(input.error("expected `,`: write options as `name, name = value`"));
            }
        }
        Ok(())
    };
    errors.keep(parser.parse2(tokens));
    items
}

fn from_items<T: Options>(items: Vec<NestedMeta>, errors: &mut Errors) -> T {
    let mut seen = Vec::new();
    let mut good = Vec::new();
    for item in items {
        let Some(name) = errors.keep(known_name::<T>(&item)) else { continue };
        if seen.contains(&name) {
            errors.at(&item, format!("`{name}` is given twice; remove one"));
        } else if let NestedMeta::NameValueInvalidExpr(_) = item {
            errors.at(&item, format!("expected an expression after `{name} =`"));
        } else if errors.keep(T::from_list(std::slice::from_ref(&item))).is_some() {
            good.push(item);
        }
        seen.push(name);
    }
    errors.keep(T::from_list(&good)).unwrap_or_default()
}

fn known_name<T: Options>(item: &NestedMeta) -> syn::Result<Ident> {
    let names = T::NAMES.concat();
    let path = match item {
        NestedMeta::Meta(meta) => Some(meta.path()),
        NestedMeta::NameValueInvalidExpr(pair) => Some(&pair.path),
        NestedMeta::Lit(_) => None,
    };
    let Some(name) = path.and_then(syn::Path::get_ident) else {
        let message = format!("expected the name of an option; {}", listing(&names));
        return Err(syn::Error::new_spanned(item, message));
    };
    if names.iter().any(|known| name == known) {
        return Ok(name.clone());
    }
    let advice = nearest(&name.to_string(), &names).map_or_else(|| listing(&names), |n| format!("did you mean `{n}`?"));
    Err(syn::Error::new_spanned(name, format!("unknown option `{name}`; {advice}")))
}

fn nearest<'a>(name: &str, names: &[&'a str]) -> Option<&'a str> {
    let name = name.to_lowercase();
    let scored = names.iter().map(|known| (strsim::jaro_winkler(&name, known), *known));
    scored.filter(|(score, _)| *score > 0.8).max_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, known)| known)
}

fn listing(names: &[&str]) -> String {
    match names {
        [only] => format!("write `{only}`"),
        _ => format!("write one of `{}`", names.join("`, `")),
    }
}
