//! Plain fields: a hidden struct that holds them, and an accessor for each.

use proc_macro2::{Group, Ident, TokenStream, TokenTree};
use quote::{ToTokens, quote};

use super::attrs;
use crate::model::{Class, Member, PlainField};

pub fn storage(class: &Class) -> TokenStream {
    if class.fields.is_empty() {
        return TokenStream::new();
    }
    let class_name = &class.ident;
    let declarations = class.fields.iter().map(|PlainField { member, .. }| {
        let (cfgs, lints, ident) = (attrs::cfgs(&member.attrs), attrs::lints(&member.attrs), &member.ident);
        let ty = without_self(member.ty.to_token_stream(), class_name);
        quote!(#cfgs #lints #ident: #ty)
    });
    let accessors = class.fields.iter().map(|field| accessor(&field.member, &class.owner.krate));
    quote! {
        #[allow(dead_code)]
        struct __Fields { #(#declarations,)* }
        #[allow(dead_code)]
        impl #class_name { #(#accessors)* }
    }
}

fn accessor(member: &Member, krate: &TokenStream) -> TokenStream {
    let Member { vis, ident, ty, .. } = member;
    let attrs = attrs::primary(&member.attrs, &format!("The field `{}`.", member.name()));
    quote! {
        #attrs
        #[inline]
        #vis fn #ident(&self) -> &#ty {
            &#krate::__private::fields::<__Fields>(#krate::ObjectType::as_object(self)).#ident
        }
    }
}

/// The call on the class's builder that gives each new object its fields.
pub fn initializer(class: &Class) -> Option<TokenStream> {
    let krate = &class.owner.krate;
    let values = class.fields.iter().map(|PlainField { member, init }| {
        let Member { attrs, ident, ty, .. } = member;
        let (cfgs, lints) = (attrs::cfgs(attrs), attrs::lints(attrs));
        let value = match init {
            Some(init) => init.to_token_stream(),
            None => quote!(#krate::__private::checks::field_default::<#ty>()),
        };
        quote!(#cfgs #lints #ident: #value)
    });
    let is_sound = class.fields.iter().all(|field| !field.member.faulty);
    (is_sound && !class.fields.is_empty()).then(|| quote!(.fields::<__Fields>(|| __Fields { #(#values,)* })))
}

/// In the hidden struct, `Self` would mean that struct.
fn without_self(tokens: TokenStream, class: &Ident) -> TokenStream {
    let replace = |token| match token {
        TokenTree::Ident(ident) if ident == "Self" => TokenTree::Ident(class.clone()),
        TokenTree::Group(group) => {
            let mut replaced = Group::new(group.delimiter(), without_self(group.stream(), class));
            replaced.set_span(group.span());
            TokenTree::Group(replaced)
        }
        other => other,
    };
    tokens.into_iter().map(replace).collect()
}
