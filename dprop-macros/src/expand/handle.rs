//! The struct that a class becomes, and its traits.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::{Field, Fields};

use super::attrs;
use crate::model::Class;

pub fn base(class: &Class) -> TokenStream {
    let krate = &class.owner.krate;
    class.options.extends.as_ref().map_or_else(|| quote!(#krate::DependencyObject), |base| base.value.to_token_stream())
}

pub fn definition(class: &Class) -> TokenStream {
    let Class { attrs, vis, ident, .. } = class;
    let base = base(class);
    let body = if class.derives_above.is_empty() { quote!({ base: #base }) } else { stand_in_body(class) };
    quote! {
        #(#attrs)*
        #vis struct #ident #body
    }
}

/// The fields that a misplaced derive has already written code for, so that the code adds no error of its own. `()`
/// has every standard trait and cannot make the struct contain itself, but a derive that parses needs the real types.
fn stand_in_body(class: &Class) -> TokenStream {
    let needs_types = class.derives_above.iter().any(|name| ["Deserialize", "FromXaml"].contains(&name.as_str()));
    let fields = class.written.iter().map(|Field { attrs, ident, ty, .. }| {
        let (cfgs, ty) = (attrs::cfgs(attrs), if needs_types { quote!(#ty) } else { quote!(()) });
        quote!(#cfgs #ident: #ty)
    });
    if matches!(class.written, Fields::Unit) { quote!(;) } else { quote!({ #(#fields,)* }) }
}

/// `implementation`, unless a misplaced derive has written one.
fn unless_derived(class: &Class, name: &str, implementation: TokenStream) -> TokenStream {
    if class.derives_above.iter().any(|derived| derived == name) { TokenStream::new() } else { implementation }
}

/// Private to the class's module, which is what lets `no_default` keep others from constructing one.
pub fn constructor(class: &Class) -> TokenStream {
    if class.method_named("construct").is_some() {
        return TokenStream::new();
    }
    let krate = &class.owner.krate;
    quote! {
        fn construct() -> Self { #krate::__private::construct::<Self>() }
    }
}

pub fn traits(class: &Class) -> TokenStream {
    let (object_type, standard) = (object_type(class), standard_traits(class));
    let Class { ident, .. } = class;
    let krate = &class.owner.krate;
    let default = class.options.no_default.is_none().then(|| {
        let default = quote! {
            impl ::core::default::Default for #ident {
                fn default() -> Self { #krate::__private::construct::<Self>() }
            }
        };
        unless_derived(class, "Default", default)
    });
    quote!(#object_type #standard #default)
}

/// The `for<'base>` keeps a base that is no class from being reported here as well as at its registration.
fn object_type(class: &Class) -> TokenStream {
    let (krate, ident, base) = (&class.owner.krate, &class.ident, base(class));
    let probe = quote!(#krate::__private::checks::Probe::<#base>::NEW);
    let (wrapped, field) = if class.derives_above.is_empty() {
        (quote!(Self { base: #probe.wrap(object) }), quote!(&self.base))
    } else {
        (quote!(let _ = object; ::core::unreachable!()), quote!((|| -> &#base { ::core::unreachable!() })()))
    };
    quote! {
        impl #krate::ObjectType for #ident {
            const __CLASS: &'static #krate::__private::ClassDef = {
                static CLASS: #krate::__private::ClassDef = #krate::__private::ClassDef::new();
                &CLASS
            };
            #[inline]
            fn __wrap(object: #krate::__private::Unchecked) -> Self {
                #wrapped
            }
            #[inline]
            fn as_object(&self) -> &#krate::DependencyObject { #probe.as_object(#field) }
        }
        impl #krate::IsA<#ident> for #ident {}
        impl<__Base: #krate::ObjectType> #krate::IsA<__Base> for #ident where for<'base> #base: #krate::IsA<__Base> {}
        impl ::core::ops::Deref for #ident {
            type Target = #base;
            #[inline]
            fn deref(&self) -> &#base { #field }
        }
    }
}

fn standard_traits(class: &Class) -> TokenStream {
    let (krate, ident) = (&class.owner.krate, &class.ident);
    let as_object = quote!(#krate::ObjectType::as_object);
    let clone = quote! {
        impl ::core::clone::Clone for #ident {
            #[inline]
            fn clone(&self) -> Self { #krate::ObjectType::upcast::<Self>(self) }
        }
    };
    let partial_eq = quote! {
        impl ::core::cmp::PartialEq for #ident {
            #[inline]
            fn eq(&self, other: &Self) -> ::core::primitive::bool { #as_object(self) == #as_object(other) }
        }
    };
    let eq = quote!(impl ::core::cmp::Eq for #ident {});
    let hash = quote! {
        impl ::core::hash::Hash for #ident {
            fn hash<__Hasher: ::core::hash::Hasher>(&self, state: &mut __Hasher) {
                ::core::hash::Hash::hash(#as_object(self), state);
            }
        }
    };
    let debug = quote! {
        impl ::core::fmt::Debug for #ident {
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                #krate::__private::debug(#as_object(self), f)
            }
        }
    };
    let traits = [("Clone", clone), ("PartialEq", partial_eq), ("Eq", eq), ("Hash", hash), ("Debug", debug)];
    traits.into_iter().map(|(name, implementation)| unless_derived(class, name, implementation)).collect()
}
