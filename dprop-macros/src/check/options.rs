//! The rules for which options go together, and where.

use quote::ToTokens;
use syn::{Ident, Visibility};

use crate::errors::Errors;
use crate::model::Override;
use crate::parse::{Given, PropertyOptions};

pub fn property(options: &PropertyOptions, errors: &mut Errors) {
    metadata(options, errors);
    refuse(
        name(&options.property),
        "belongs in `#[override_metadata]`; to share a property, write `add_owner`",
        errors,
    );
    if options.read_only.is_some() {
        let two_way = options.flags.find("binds_two_way_by_default");
        refuse(two_way, "has no use with `read_only`, which cannot be a binding's target; remove one", errors);
    }
    if options.add_owner.is_some() {
        added_owner(options, errors);
    }
}

fn added_owner(options: &PropertyOptions, errors: &mut Errors) {
    first_owner_only(options, errors);
    if let Some(read_only) = &options.read_only {
        if !matches!(read_only.value.0, Visibility::Inherited) {
            errors.at(&read_only.name, "an added owner gets no key or setter to widen; write `read_only` alone");
        }
        refuse(name(&options.into), "has no use here: a read-only added owner has no setter; remove it", errors);
    }
    if options.attached.is_some() {
        let why = "would change the shared property for every object; give it in a class's `#[override_metadata]`";
        refuse(options.metadata_options().next(), why, errors);
    }
}

pub fn overriding(item: &Override, errors: &mut Errors) {
    let options = &item.options;
    let before = errors.count();
    metadata(options, errors);
    first_owner_only(options, errors);
    for option in [name(&options.into), name(&options.attached), name(&options.read_only)] {
        refuse(option, "is not metadata and cannot be overridden; give it where the property is declared", errors);
    }
    refuse(name(&options.add_owner), "declares a property; write it in `#[property(...)]` on a field", errors);
    if item.faulty || errors.count() > before {
        return;
    }
    if options.property.is_none() {
        errors.at(&item.attr, "say which property to override: add `property = Owner::NAME_PROPERTY`");
    } else if options.metadata_options().next().is_none() {
        errors.at(&item.attr, "this overrides nothing; add an option such as `default = ...`, or remove it");
    }
}

pub fn unique_overrides(overrides: &[Override], errors: &mut Errors) {
    let mut seen = Vec::new();
    for property in overrides.iter().filter_map(|item| item.options.property.as_ref()) {
        let written = property.value.0.to_token_stream().to_string();
        if seen.contains(&written) {
            errors.at(&property.value.0, "this property is overridden twice; put all the options in one attribute");
        }
        seen.push(written);
    }
}

fn metadata(options: &PropertyOptions, errors: &mut Errors) {
    if options.coerce.is_some() {
        refuse(name(&options.try_coerce), "and `coerce` are two forms of one callback; keep one", errors);
    }
    if options.flags.find("inherits").is_some() {
        let why = "cannot go with `inherits`, where the root's default serves the whole tree; write `default = ...`";
        refuse(name(&options.default_with), why, errors);
    }
    if options.flags.find("not_data_bindable").is_some() {
        for option in [options.flags.find("binds_two_way_by_default"), name(&options.update_source)] {
            refuse(option, "has no use with `not_data_bindable`; remove one", errors);
        }
    }
}

fn first_owner_only(options: &PropertyOptions, errors: &mut Errors) {
    let why = "belongs to the property's declaration; to refuse values for this class, write `try_coerce`";
    refuse(name(&options.validate), why, errors);
    refuse(name(&options.eq), "belongs to the property's declaration; remove it here", errors);
}

fn name<T>(option: &Option<Given<T>>) -> Option<&Ident> {
    option.as_ref().map(|given| &given.name)
}

fn refuse(option: Option<&Ident>, why: &str, errors: &mut Errors) {
    if let Some(option) = option {
        errors.at(option, format!("`{option}` {why}"));
    }
}
