//! Reads what a struct and an `impl` block have in common: fields and overrides.

use proc_macro2::{TokenStream, TokenTree};
use syn::{Attribute, Field, Meta};

use super::grammar::FieldOptions;
use super::options::{from_attrs, take_attrs, take_options};
use crate::errors::Errors;
use crate::model::{Member, Override, PlainField, Property};

pub enum Declared {
    Property(Box<Property>),
    Field(Box<PlainField>),
}

/// `None` for a field without a name.
pub fn member(field: Field, errors: &mut Errors) -> Option<Declared> {
    let Field { mut attrs, vis, ident, ty, default, .. } = field;
    let before = errors.count();
    let options = take_options(&mut attrs, "property", errors);
    let field_attrs = take_attrs(&mut attrs, "field");
    refuse_misplaced(&mut attrs, errors);
    if let Some((_, value)) = default {
        let attr = if options.is_some() { "property(default" } else { "field(init" };
        errors.at(value, format!("the first value goes in the attribute: write `#[{attr} = ...)]`"));
    }
    let mut init = None;
    match (&options, field_attrs.first()) {
        (Some(_), Some(attr)) => {
            errors.at(attr, "`#[field]` is for plain fields; give a property `default = ...` or `default_with = ...`");
        }
        _ => init = from_attrs::<FieldOptions>(&field_attrs, errors).init.map(|given| given.value),
    }
    let member = Member { attrs, vis, ident: ident?, ty, faulty: errors.count() > before };
    Some(match options {
        Some(options) => Declared::Property(Box::new(Property { member, options })),
        None => Declared::Field(Box::new(PlainField { member, init })),
    })
}

fn refuse_misplaced(attrs: &mut Vec<Attribute>, errors: &mut Errors) {
    for attr in take_attrs(attrs, "override_metadata") {
        errors.at(attr, "`#[override_metadata]` goes on the class: put it just below `#[dependency_object]`");
    }
    for attr in attrs.extract_if(.., |attr| is_conditional_declaration(attr)) {
        errors.at(attr, "a macro cannot see through `cfg_attr`; declare the field once per case, each under `#[cfg]`");
    }
}

fn is_conditional_declaration(attr: &Attribute) -> bool {
    let Meta::List(list) = &attr.meta else { return false };
    let declares = |tokens: &TokenStream| {
        let after_condition = |token: &TokenTree| !matches!(token, TokenTree::Punct(comma) if comma.as_char() == ',');
        let mut rest = tokens.clone().into_iter().skip_while(after_condition);
        rest.any(|token| matches!(token, TokenTree::Ident(name) if name == "property" || name == "field"))
    };
    list.path.is_ident("cfg_attr") && declares(&list.tokens)
}

/// Removes and reads the overrides among the attributes of a struct or an `impl` block.
pub fn overrides(attrs: &mut Vec<Attribute>, errors: &mut Errors) -> Vec<Override> {
    for attr in [take_attrs(attrs, "property"), take_attrs(attrs, "field")].concat() {
        errors.at(attr, "this attribute goes on a field; to change a base's property, write `#[override_metadata]`");
    }
    let read = |attr: Attribute| {
        let before = errors.count();
        let options = from_attrs(std::slice::from_ref(&attr), errors);
        Override { attr, options, faulty: errors.count() > before }
    };
    take_attrs(attrs, "override_metadata").into_iter().map(read).collect()
}
