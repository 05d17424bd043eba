//! Shares out the attributes of one declaration among the items generated for it.

use proc_macro2::{TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{Attribute, Expr, ExprLit, Lit, Meta};

use crate::parse::ungrouped;

pub fn cfgs(attrs: &[Attribute]) -> TokenStream {
    attrs.iter().filter(|attr| attr.path().is_ident("cfg")).map(ToTokens::to_token_stream).collect()
}

/// The lints that the user silenced, and `deprecated` if generated code has to name something deprecated.
pub fn lints(attrs: &[Attribute]) -> TokenStream {
    let mut lints: TokenStream = attrs.iter().filter_map(allowance).collect();
    if attrs.iter().any(|attr| mentions(attr, "deprecated")) {
        lints.extend(quote!(#[allow(deprecated)]));
    }
    lints
}

/// An `expect` becomes an `allow`, because its lint cannot fire on every one of the generated items.
fn allowance(attr: &Attribute) -> Option<TokenStream> {
    let Meta::List(list) = &attr.meta else { return None };
    let lints = &list.tokens;
    (list.path.is_ident("allow") || list.path.is_ident("expect")).then(|| quote!(#[allow(#lints)]))
}

/// For a getter: everything the user wrote, with `fallback` as the docs if there are none.
pub fn primary(attrs: &[Attribute], fallback: &str) -> TokenStream {
    let docs = doc_values(attrs).next().is_none().then(|| doc(fallback));
    let written = attrs.iter().map(|attr| allowance(attr).unwrap_or_else(|| attr.to_token_stream()));
    quote!(#docs #(#written)*)
}

/// For a constant or a setter: `role` and the first paragraph of the docs, so that examples are not tested again.
pub fn secondary(attrs: &[Attribute], role: &str) -> TokenStream {
    let lines = doc_values(attrs).map_while(doc_line);
    let summary: Vec<_> = lines.take_while(|line| !line.trim().is_empty() && !line.contains("```")).collect();
    let docs = if summary.is_empty() { doc(role) } else { doc(&format!("{role} {}", summary.join(" "))) };
    let is_shared = |attr: &&Attribute| mentions(attr, "deprecated") || mentions(attr, "hidden");
    let shared = attrs.iter().filter(|attr| allowance(attr).is_none()).filter(is_shared);
    let (cfgs, allowed) = (cfgs(attrs), attrs.iter().filter_map(allowance));
    quote!(#docs #cfgs #(#allowed)* #(#shared)*)
}

/// The docs as one `&'static str` expression, for the registry.
pub fn doc_text(attrs: &[Attribute]) -> TokenStream {
    if let Some(lines) = doc_values(attrs).map(doc_line).collect::<Option<Vec<_>>>() {
        return lines.join("\n").trim().to_token_stream();
    }
    let lines = doc_values(attrs).map(|value| doc_line(value).map_or_else(|| quote!(#value), |line| quote!(#line)));
    let parts = lines.flat_map(|line| [quote!("\n"), line]).skip(1);
    quote!(::core::concat!(#(#parts),*))
}

fn doc(text: &str) -> TokenStream {
    let text = format!(" {text}");
    quote!(#[doc = #text])
}

fn doc_values(attrs: &[Attribute]) -> impl Iterator<Item = &Expr> {
    let pairs = attrs.iter().filter_map(|attr| attr.meta.require_name_value().ok());
    pairs.filter(|pair| pair.path.is_ident("doc")).map(|pair| ungrouped(&pair.value))
}

/// `None` for docs that another macro computes, such as `include_str!`.
fn doc_line(value: &Expr) -> Option<String> {
    let Expr::Lit(ExprLit { lit: Lit::Str(text), .. }) = value else { return None };
    let text = text.value();
    Some(text.strip_prefix(' ').unwrap_or(&text).to_owned())
}

/// Whether the attribute is `name`, or has it as an argument as `doc(hidden)` and `cfg_attr(.., deprecated)` do.
fn mentions(attr: &Attribute, name: &str) -> bool {
    match &attr.meta {
        Meta::List(list) if list.path.is_ident("doc") || list.path.is_ident("cfg_attr") => {
            list.tokens.clone().into_iter().any(|token| matches!(token, TokenTree::Ident(ident) if ident == name))
        }
        meta => meta.path().is_ident(name),
    }
}
