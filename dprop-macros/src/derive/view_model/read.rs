//! From the struct to a [`ViewModel`].

use syn::{Data, DataStruct, DeriveInput, Fields, GenericArgument, PathArguments, Type};

use super::{Field, ViewModel, name};
use crate::derive::{crate_path, last_segment, refuse_generics};
use crate::errors::Errors;
use crate::parse::{MemberOptions, ViewModelOptions, take_options};

pub fn view_model(mut input: DeriveInput, errors: &mut Errors) -> ViewModel {
    let options: ViewModelOptions = take_options(&mut input.attrs, "dprop", errors).unwrap_or_default();
    if let Some(attr) = input.attrs.iter().find(|attr| attr.path().is_ident("member")) {
        errors.at(attr, "`#[member]` goes on a field; for a method, write `#[dprop(computed = method)]` here");
    }
    let is_generic = refuse_generics(&input, "write a struct for each type, or implement `BindingSource`", errors);
    let DeriveInput { attrs, ident, data, .. } = input;
    let (notifier, fields, computed) = Default::default();
    let mut model = ViewModel { krate: crate_path(options.krate), attrs, ident, notifier, fields, computed };
    match data {
        _ if is_generic => {}
        Data::Struct(DataStruct { fields: Fields::Named(fields), .. }) => {
            fields.named.into_iter().for_each(|field| add_field(&mut model, field, errors));
            if model.notifier.is_none() {
                errors
                    .at(&model.ident, "a view model announces its changes: add the field `notifier: dprop::Notifier`");
            }
            add_computed(&mut model, options.computed.map(|given| given.value.0).unwrap_or_default(), errors);
        }
        _ => {
            errors.at(&model.ident, "a view model is a struct with named fields; for a plain value, derive `Bindable`")
        }
    }
    model
}

fn add_field(model: &mut ViewModel, field: syn::Field, errors: &mut Errors) {
    let syn::Field { mut attrs, vis, ident: Some(ident), ty, .. } = field else { return };
    let options: MemberOptions = take_options(&mut attrs, "member", errors).unwrap_or_default();
    if options.skip.is_some() {
        if let Some(option) = options.of_members().next() {
            errors.at(option, format!("a field under `skip` is no member; remove `{option}` or `skip`"));
        }
    } else if last_segment(&ty).is_some_and(|last| last.ident == "Notifier") {
        if let Some(option) = options.of_members().next() {
            errors.at(option, format!("the notifier is no member; remove `{option}`"));
        }
        match model.notifier {
            Some(_) => errors.at(&ident, "a view model has one `Notifier`; remove this one, or add `#[member(skip)]`"),
            None => model.notifier = Some(ident),
        }
    } else {
        let held = held_in_cell(&ty).cloned();
        if let Some(option) = options.of_setters().next().filter(|_| held.is_none()) {
            let advice = "put the value in a `Cell` or `RefCell`";
            errors.at(option, format!("`{option}` is for a member that can change; {advice}, or remove `{option}`"));
        }
        model.fields.push(Field { attrs, vis, ident, ty, held, options });
    }
}

/// A name after `also` that is no field's is a method's.
fn add_computed(model: &mut ViewModel, listed: Vec<syn::Ident>, errors: &mut Errors) {
    let is_field = |ident: &syn::Ident| model.fields.iter().any(|field| name(&field.ident) == name(ident));
    for ident in listed.iter().filter(|ident| is_field(ident)) {
        errors.at(ident, format!("`{ident}` is a field, and so a member already; remove it here"));
    }
    let implied = model.fields.iter().flat_map(|field| &field.options.also).flat_map(|given| &given.value.0);
    for ident in listed.iter().chain(implied).filter(|ident| !is_field(ident)) {
        if !model.computed.iter().any(|known| name(known) == name(ident)) {
            model.computed.push(ident.clone());
        }
    }
}

fn held_in_cell(ty: &Type) -> Option<&Type> {
    let last = last_segment(ty).filter(|last| last.ident == "Cell" || last.ident == "RefCell")?;
    let PathArguments::AngleBracketed(arguments) = &last.arguments else { return None };
    if let GenericArgument::Type(held) = arguments.args.first()? { Some(held) } else { None }
}
