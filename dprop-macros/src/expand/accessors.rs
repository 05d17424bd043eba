//! The constants and wrappers of each property.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use syn::{Type, Visibility};

use super::{attrs, generated_at, shown_at};
use crate::model::{Member, Owner, Property};

/// The owner's inherent `impl`, which starts with `first`.
pub fn block(owner: &Owner, first: &TokenStream) -> TokenStream {
    let Owner { krate, ty, .. } = owner;
    let items = owner.properties.iter().map(|property| {
        let accessors = Accessors { krate, owner: ty, property };
        [accessors.constants(), accessors.getter(), accessors.setters()].into_iter().collect::<TokenStream>()
    });
    quote! {
        #[allow(dead_code, deprecated)]
        impl #ty { #first #(#items)* }
    }
}

struct Accessors<'a> {
    krate: &'a TokenStream,
    owner: &'a Type,
    property: &'a Property,
}

impl Accessors<'_> {
    fn constants(&self) -> TokenStream {
        let Self { krate, property, .. } = self;
        let Member { vis, ty, .. } = &property.member;
        let identifier = property.identifier();
        let attrs = self.attrs("Identifies");
        let definition = self.definition();
        if property.options.read_only.is_none() {
            return quote!(#attrs #vis const #identifier: #krate::Property<#ty> = #definition;);
        }
        let (key_constant, source) = match property.key() {
            Some(key) => {
                let (attrs, vis) = (self.attrs("The right to write"), self.write_visibility());
                (quote!(#attrs #vis const #key: #krate::Property<#ty> = #definition;), quote!(Self::#key))
            }
            None => (TokenStream::new(), definition),
        };
        quote! {
            #key_constant
            #attrs
            #vis const #identifier: #krate::Property<#ty, #krate::ReadOnly> = #krate::__private::read_only(#source);
        }
    }

    fn definition(&self) -> TokenStream {
        let Self { krate, property, .. } = self;
        if let Some(given) = &property.options.add_owner {
            let (shared, span) = (&given.value.0, generated_at(given.name.span()));
            let check = shown_at(span, &quote!(#krate::__private::checks::Shared));
            return match property.options.read_only {
                Some(_) => quote!(#shared),
                None => quote_spanned!(span=> #check(#shared).read_write()),
            };
        }
        quote!({
            static DEF: #krate::__private::PropertyDef = #krate::__private::PropertyDef::new();
            #krate::__private::property(&DEF)
        })
    }

    fn getter(&self) -> TokenStream {
        let Self { krate, property, .. } = self;
        let Member { attrs, vis, ty, .. } = &property.member;
        let attrs = attrs::primary(attrs, &format!("The effective value of `{}`.", property.member.name()));
        let (getter, identifier) = (property.getter(), property.identifier());
        let (receiver, object) = self.receiver();
        quote! {
            #attrs
            #[inline]
            #vis fn #getter(#receiver) -> #ty {
                <#ty as #krate::__private::checks::PropertyValue>::get(#object, Self::#identifier)
            }
        }
    }

    fn setters(&self) -> TokenStream {
        let Self { krate, property, .. } = self;
        let Some(writable) = property.writable() else { return TokenStream::new() };
        let (vis, ty) = (self.write_visibility(), &property.member.ty);
        let (setter, try_setter) = (property.setter(), property.try_setter());
        let (set_attrs, try_attrs) = (self.attrs("Sets"), self.attrs("Tries to set"));
        let (receiver, object) = self.receiver();
        let (parameter, value) = match property.options.into {
            Some(_) => (quote!(impl ::core::convert::Into<#ty>), quote!(::core::convert::Into::into(value))),
            None => (quote!(#ty), quote!(value)),
        };
        quote! {
            #set_attrs
            #[inline]
            #[track_caller]
            #vis fn #setter(#receiver, value: #parameter) {
                #krate::DependencyObject::set(#object, Self::#writable, #value);
            }
            #try_attrs
            #[inline]
            #vis fn #try_setter(#receiver, value: #parameter) -> ::core::result::Result<(), #krate::Error> {
                #krate::DependencyObject::try_set(#object, Self::#writable, #value)
            }
        }
    }

    /// A wrapper's first parameter, and the object that it stands for.
    fn receiver(&self) -> (TokenStream, TokenStream) {
        let Self { krate, owner, .. } = self;
        if self.property.is_attached() {
            (quote!(object: &#krate::DependencyObject), quote!(object))
        } else {
            (quote!(&self), quote!(<#owner as #krate::__private::checks::Owner>::object(self)))
        }
    }

    fn write_visibility(&self) -> &Visibility {
        self.property.options.read_only.as_ref().map_or(&self.property.member.vis, |read_only| &read_only.value.0)
    }

    fn attrs(&self, role: &str) -> TokenStream {
        let member = &self.property.member;
        attrs::secondary(&member.attrs, &format!("{role} `{}`.", member.name()))
    }
}
