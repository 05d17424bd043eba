//! The one function per owner that tells the registry what was declared.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};
use syn::Expr;

use super::{attrs, fields, handle, local, metadata};
use crate::model::{Class, Override, Owner, Property};
use crate::parse::PropertyOptions;

/// Registers `first`, then the owner's properties and overrides.
pub fn of(owner: &Owner, first: &TokenStream) -> TokenStream {
    let Owner { krate, ty, .. } = owner;
    let mut writer = Writer { owner, value_types: Vec::new(), body: first.clone() };
    owner.properties.iter().filter(|property| !property.member.faulty).for_each(|property| writer.property(property));
    owner.overrides.iter().filter(|item| !item.faulty).for_each(|item| writer.overriding(item));
    submitted(krate, ty, &writer.body)
}

/// Has the registry run `body`. The function belongs to a trait so that `Self` in an option means `ty`.
pub fn submitted(krate: &TokenStream, ty: &impl ToTokens, body: &TokenStream) -> TokenStream {
    let registrar = registrar();
    quote! {
        trait __Register {
            fn __register(#registrar: &mut #krate::__private::Registrar);
        }
        impl __Register for #ty {
            fn __register(#registrar: &mut #krate::__private::Registrar) { #body }
        }
        #krate::__private::inventory::submit! { #krate::__private::Registration(<#ty as __Register>::__register) }
    }
}

pub fn class(class: &Class) -> TokenStream {
    let (registrar, base, name) = (registrar(), handle::base(class), &class.owner.name);
    let (docs, fields, options) = (attrs::doc_text(&class.attrs), fields::initializer(class), &class.options);
    let init = options.init.iter().map(|given| &given.value.0);
    let constructible = options.no_default.is_none().then(|| quote!(.constructible()));
    let content = options.content.iter().map(|given| &given.value.0);
    let style_key = options.default_style_key.iter().map(|given| &given.value.0);
    quote! {
        #registrar.class::<Self, #base>(#name, #docs)
            #fields #(.init(#init))* #constructible #(.content(#content))* #(.default_style_key::<#style_key>())*;
    }
}

/// An owner that is no class fails here as it does in its wrappers, which silences the rest of the function.
pub fn block(owner: &Owner) -> TokenStream {
    let Owner { krate, ty, .. } = owner;
    let needs_class = |property: &Property| !property.is_attached() && !property.member.is_conditional();
    let demand = quote!(let () = <#ty as #krate::__private::checks::Owner>::IS_CLASS;);
    if owner.properties.iter().any(needs_class) { demand } else { TokenStream::new() }
}

fn registrar() -> Ident {
    local("registrar")
}

struct Writer<'a> {
    owner: &'a Owner,
    /// The types that have a variable in `body`, as written.
    value_types: Vec<String>,
    body: TokenStream,
}

impl Writer<'_> {
    fn property(&mut self, property: &Property) {
        let statements = match &property.options.add_owner {
            Some(shared) => self.added_owner(property, &shared.value.0),
            None => self.declaration(property),
        };
        let (cfgs, lints) = (attrs::cfgs(&property.member.attrs), attrs::lints(&property.member.attrs));
        let is_bare = cfgs.is_empty() && lints.is_empty();
        self.body.extend(if is_bare { statements } else { quote!(#cfgs #lints { #statements }) });
    }

    fn declaration(&mut self, property: &Property) -> TokenStream {
        let Owner { krate, name: owner_name, .. } = self.owner;
        let Property { member, options } = property;
        let (name, docs, value_type) = (member.name(), attrs::doc_text(&member.attrs), self.value_type(property));
        let ty = &member.ty;
        let eq = match &options.eq {
            Some(eq) => eq.value.0.to_token_stream(),
            None => quote!(#krate::__private::checks::equal::<#ty>),
        };
        let own_eq = options.eq.is_some().then(|| quote!(.own_eq()));
        let attached = property.is_attached().then(|| quote!(.attached()));
        let read_only = options.read_only.is_some().then(|| quote!(.read_only()));
        let validate = options.validate.iter().map(|given| &given.value.0);
        let (registrar, writable, metadata) = (registrar(), property.writable(), metadata::declared(krate, property));
        quote! {
            #registrar.property(
                Self::#writable,
                #krate::__private::Declaration::<#ty>::new::<Self>(#owner_name, #name, #docs, &#value_type, #eq)
                    #own_eq #attached #read_only #(.validate(#validate))*,
                #metadata,
            );
        }
    }

    /// Describing a type is costly to compile, so properties share the description, unless their attributes could
    /// affect whether the type may be named.
    fn value_type(&mut self, property: &Property) -> TokenStream {
        let (krate, member) = (&self.owner.krate, &property.member);
        let ty = &member.ty;
        let description = quote!(#krate::__private::value_type!(#ty));
        if member.is_conditional() || !attrs::lints(&member.attrs).is_empty() {
            return description;
        }
        let written = ty.to_token_stream().to_string();
        let known = self.value_types.iter().position(|known| *known == written);
        let variable = local(&format!("type_{}", known.unwrap_or(self.value_types.len())));
        if known.is_none() {
            self.value_types.push(written);
            self.body.extend(quote!(let #variable = #description;));
        }
        variable.into_token_stream()
    }

    fn added_owner(&self, property: &Property, shared: &Expr) -> TokenStream {
        let Property { member, options } = property;
        let (registrar, identifier, owner_name) = (registrar(), property.identifier(), &self.owner.name);
        let (name, attached) = (member.name(), property.is_attached());
        let metadata = options.metadata_options().next().map(|_| self.metadata(shared, options));
        quote! {
            #registrar.add_owner::<Self, _, _>(Self::#identifier, #owner_name, #name, #attached);
            #metadata
        }
    }

    fn overriding(&mut self, Override { options, .. }: &Override) {
        if let Some(property) = &options.property {
            self.body.extend(self.metadata(&property.value.0, options));
        }
    }

    /// Gives the owner its own metadata for a property, whose `identifier` must be a key if that decides the value.
    fn metadata(&self, identifier: &Expr, options: &PropertyOptions) -> TokenStream {
        let (krate, registrar, property) = (&self.owner.krate, registrar(), local("property").into_token_stream());
        let access = if options.value_options().next().is_some() { quote!(writable) } else { quote!(readable) };
        let metadata = metadata::overriding(krate, &property, options);
        quote! {
            let #property = #krate::__private::checks::#access(#identifier);
            #registrar.override_metadata(#property, #metadata);
        }
    }
}
