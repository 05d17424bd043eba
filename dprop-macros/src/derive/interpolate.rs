//! `#[derive(Interpolate)]`

use proc_macro2::TokenStream;
use quote::quote;
use syn::{Data, DeriveInput};

pub fn methods(input: &DeriveInput, krate: &TokenStream) -> syn::Result<TokenStream> {
    let Data::Struct(data) = &input.data else {
        let message = "`Interpolate` can only be derived for a struct; implement it, or use discrete key frames";
        return Err(syn::Error::new_spanned(&input.ident, message));
    };
    let by_field = |method: TokenStream, other: TokenStream, rest: TokenStream| {
        let values = data.fields.iter().zip(data.fields.members()).map(|(field, member)| {
            let ty = &field.ty;
            quote!(#member: <#ty as #krate::Interpolate>::#method(&self.#member, &#other.#member #rest))
        });
        quote!(Self { #(#values),* })
    };
    let interpolate = by_field(quote!(interpolate), quote!(to), quote!(, progress));
    let offset = by_field(quote!(offset), quote!(by), quote!());
    Ok(quote! {
        fn interpolate(&self, to: &Self, progress: ::core::primitive::f64) -> Self { #interpolate }
        fn offset(&self, by: &Self) -> Self { #offset }
    })
}
