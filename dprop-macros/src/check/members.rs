//! The rules for the names and types of properties and plain fields.

use std::collections::HashMap;

use syn::ext::IdentExt;
use syn::{Ident, Type, parse_quote};

use crate::errors::Errors;
use crate::model::{Member, PlainField, Property};

pub fn value_type(member: &mut Member, errors: &mut Errors) {
    if let Type::Reference(reference) = &mut member.ty
        && reference.lifetime.as_ref().is_none_or(|lifetime| lifetime.ident != "static")
    {
        errors.at(&reference, "an object owns its values: write an owned type such as `String`, or `&'static`");
        reference.lifetime = Some(parse_quote!('static));
        member.faulty = true;
    }
}

/// Removes each member that would generate an item which an earlier one generates.
pub fn unique_names(properties: &mut Vec<Property>, fields: &mut Vec<PlainField>, errors: &mut Errors) {
    let mut items = Items::default();
    properties.retain(|property| items.claim(&property.member, &generated(property), errors));
    fields.retain(|field| items.claim(&field.member, std::slice::from_ref(&field.member.ident), errors));
}

fn generated(property: &Property) -> Vec<Ident> {
    let mut items = vec![property.identifier(), property.getter()];
    if property.writable().is_some() {
        items.extend([property.setter(), property.try_setter()]);
    }
    items
}

/// The name of the member that generates each item.
#[derive(Default)]
struct Items(HashMap<Ident, String>);

impl Items {
    fn claim(&mut self, member: &Member, items: &[Ident], errors: &mut Errors) -> bool {
        // Members under `#[cfg]` may exclude one another, which only the compiler can tell.
        if member.is_conditional() {
            return true;
        }
        let name = member.name();
        let Some((item, first)) = items.iter().find_map(|item| self.0.get_key_value(&item.unraw())) else {
            self.0.extend(items.iter().map(|item| (item.unraw(), name.clone())));
            return true;
        };
        if *first == name {
            errors.at(&member.ident, format!("`{name}` is declared twice; rename or remove one"));
        } else {
            errors.at(&member.ident, format!("`{name}` and `{first}` would both generate `{item}`; rename one"));
        }
        false
    }
}
