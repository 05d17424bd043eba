//! From a [`ViewModel`] to its accessors, its `BindingSource`, and the registration of its members' types.

use proc_macro2::TokenStream;
use quote::{format_ident, quote, quote_spanned};
use syn::{Generics, Ident, Type};

use super::{Field, ViewModel, name};
use crate::derive::registration;
use crate::expand::{attrs, generated_at, local, shown_at};

/// A type with `generics` has had its error, and gets only an empty implementation.
pub fn code(model: &ViewModel, generics: &Generics) -> TokenStream {
    let ViewModel { krate, ident, .. } = model;
    let all_attrs: Vec<_> = model.attrs.iter().chain(model.fields.iter().flat_map(|it| &it.attrs)).cloned().collect();
    let (lints, methods) = (attrs::lints(&all_attrs), source_methods(model));
    if !generics.params.is_empty() {
        let (parameters, arguments, bounds) = generics.split_for_impl();
        let bounds = bounds.into_iter().flat_map(|clause| &clause.predicates);
        return quote!(impl #parameters #krate::BindingSource for #ident #arguments where Self: 'static, #(#bounds),* { #methods });
    }
    let accessors = model.fields.iter().filter_map(|field| Some(accessors(model, field, field.held.as_ref()?)));
    let registration = registration(krate, ident, &recorded_types(model));
    quote! {
        #lints
        const _: () = {
            impl #ident { #(#accessors)* }
            #[automatically_derived]
            impl #krate::BindingSource for #ident { #methods }
            #registration
        };
    }
}

fn slot(krate: &TokenStream, field: &Field, held: &Type) -> TokenStream {
    let ty = &field.ty;
    quote!(<#ty as #krate::__private::view_model::Slot<#held>>)
}

fn method(prefix: &str, field: &Field) -> Ident {
    let mut ident = if prefix.is_empty() { field.ident.clone() } else { format_ident!("{prefix}{}", field.ident) };
    ident.set_span(generated_at(field.ident.span()));
    ident
}

fn accessors(model: &ViewModel, field: &Field, held: &Type) -> TokenStream {
    let Field { attrs, vis, ident, options, .. } = field;
    let (krate, text, value) = (&model.krate, name(ident), local("value"));
    let (getter, setter, slot) = (method("", field), method("set_", field), slot(krate, field, held));
    let getter_attrs = attrs::secondary(attrs, &format!("Gets `{text}`."));
    let getter = quote!(#getter_attrs #[must_use] #vis fn #getter(&self) -> #held { #slot::get(&self.#ident) });

    let (vis, store) = (options.read_only.as_ref().map_or(vis, |given| &given.value.0), store(model, field, held));
    let role = format!("Sets `{text}`, and notifies it if it has changed.");
    let Some(check) = options.check.as_ref().map(|given| &given.value.0) else {
        let attrs = attrs::secondary(attrs, &role);
        return quote!(#getter #attrs #vis fn #setter(&self, #value: #held) { #store });
    };
    let (try_setter, label) = (method("try_set_", field), format!("{}.{text}", name(&model.ident)));
    let attrs = attrs::secondary(attrs, &role);
    quote! {
        #getter
        #attrs
        #[doc = "\n # Panics\n If its check refuses the value."]
        #[track_caller]
        #vis fn #setter(&self, #value: #held) {
            #krate::__private::view_model::expect_accepted(#label, Self::#try_setter(self, #value));
        }
        #attrs
        #[doc = "\n # Errors\n Why its check refuses the value."]
        #vis fn #try_setter(&self, #value: #held) -> ::core::result::Result<(), ::std::string::String> {
            #krate::__private::view_model::check::<Self, #held, _>(self, &#value, #check)?;
            #store
            ::core::result::Result::Ok(())
        }
    }
}

fn store(model: &ViewModel, field: &Field, held: &Type) -> TokenStream {
    let (krate, ident, value, slot) = (&model.krate, &field.ident, local("value"), slot(&model.krate, field, held));
    let others = field.options.also.iter().flat_map(|given| &given.value.0);
    let names = std::iter::once(ident).chain(others).map(name);
    let set = quote! {
        #slot::set(
            &self.#ident,
            #value,
            #krate::__private::view_model::Sameness::<#held>::NEW.is_same(),
            #krate::BindingSource::notifier(self),
            &[#(#names),*],
        )
    };
    match field.options.changed.as_ref().map(|given| &given.value.0) {
        Some(changed) => quote!(if #set { #krate::__private::view_model::changed::<Self>(self, #changed); }),
        None => quote!(let _ = #set;),
    }
}

fn source_methods(model: &ViewModel) -> TokenStream {
    let (krate, member, value) = (&model.krate, local("member"), local("value"));
    let (text, string) = (quote!(::core::primitive::str), quote!(::std::string::String));
    let runtime = quote!(#krate::__private::view_model);
    let names: Vec<_> = model.fields.iter().map(|field| &field.ident).chain(&model.computed).map(name).collect();
    let computed = model.computed.iter().map(|method| {
        let value = call(krate, method, &quote!(self));
        let new = shown_at(method.span(), &quote!(#krate::__private::checks::computed));
        quote!(#new(#value))
    });
    let reads = model.fields.iter().map(|field| read(krate, field)).chain(computed);
    let writes = model.fields.iter().filter_map(|field| write(krate, field));
    let errors = model.fields.iter().filter_map(|field| {
        let (name, errors) = (name(&field.ident), &field.options.errors.as_ref()?.value.0);
        Some(quote!(#name => #runtime::errors::<Self, _>(self, #errors),))
    });
    let notifier = model.notifier.as_ref().map_or_else(|| quote!(::core::unreachable!()), |it| quote!(&self.#it));
    quote! {
        fn members(&self) -> &[&#text] { &[#(#names),*] }
        fn get(&self, #member: &#text) -> #krate::Value {
            match #member { #(#names => #reads,)* _ => #runtime::get_other(self, #member) }
        }
        fn set(&self, #member: &#text, #value: #krate::Value) -> ::core::result::Result<(), #string> {
            match #member { #(#writes)* _ => #runtime::set_other(self, #member, #value) }
        }
        fn errors_of(&self, #member: &#text) -> ::std::vec::Vec<#string> {
            match #member { #(#errors)* _ => #runtime::errors_of_other(self, #member) }
        }
        fn notifier(&self) -> &#krate::Notifier { #notifier }
    }
}

fn read(krate: &TokenStream, field: &Field) -> TokenStream {
    let (ident, ty) = (&field.ident, &field.ty);
    let holder = match &field.held {
        Some(held) => slot(krate, field, held),
        None => quote!(<#ty as #krate::__private::checks::MemberValue>),
    };
    quote!(#holder::value(&self.#ident))
}

fn write(krate: &TokenStream, field: &Field) -> Option<TokenStream> {
    let held = field.held.as_ref().filter(|_| field.options.read_only.is_none())?;
    let (name, slot, value) = (name(&field.ident), slot(krate, field, held), local("value"));
    let (setter, try_setter) = (method("set_", field), method("try_set_", field));
    let accepted = quote!(#slot::accept(#name, &#value)?);
    Some(match field.options.check {
        Some(_) => quote!(#name => Self::#try_setter(self, #accepted),),
        None => quote!(#name => { Self::#setter(self, #accepted); ::core::result::Result::Ok(()) }),
    })
}

/// The owned value of a computed member.
fn call(krate: &TokenStream, method: &Ident, this: &TokenStream) -> TokenStream {
    let krate = shown_at(method.span(), krate);
    let this = shown_at(method.span(), this);
    quote_spanned!(generated_at(method.span())=> #krate::__private::owned!(Self::#method(#this)))
}

fn recorded_types(model: &ViewModel) -> TokenStream {
    let (krate, registrar, this) = (&model.krate, local("registrar"), local("this"));
    let probe = quote!(#krate::__private::probe::Probe);
    let mut types = vec![quote!(::core::option::Option<::std::rc::Rc<Self>>)];
    for ty in model.fields.iter().map(|field| field.held.as_ref().unwrap_or(&field.ty)).map(|ty| quote!(#ty)) {
        if !types.iter().any(|known| known.to_string() == ty.to_string()) {
            types.push(ty);
        }
    }
    let results = model.computed.iter().map(|method| call(krate, method, &quote!(#this)));
    quote! {
        #(#krate::__private::record_type!(#registrar, #probe::<#types>::NEW);)*
        #(#krate::__private::record_type!(#registrar, #probe::of_result(|#this: &Self| #results));)*
    }
}
