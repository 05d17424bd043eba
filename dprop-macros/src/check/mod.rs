//! The second stage: finds what does not fit together, and mends the model just enough for `expand` to write code that
//! adds no error of its own. What depends on types is left to `dprop::__private::checks`. Imports `model` and `parse`.

mod class;
mod members;
mod options;

use crate::errors::Errors;
use crate::model::{Class, Owner};

pub fn class(class: &mut Class, errors: &mut Errors) {
    class::derives(&mut class.attrs, errors);
    class::derives_above(class, errors);
    class::base(class, errors);
    class::constructor(class, errors);
    for field in &mut class.fields {
        members::value_type(&mut field.member, errors);
    }
    declarations(&mut class.owner, errors);
    members::unique_names(&mut class.owner.properties, &mut class.fields, errors);
    class::content(class, errors);
}

pub fn owner(owner: &mut Owner, errors: &mut Errors) {
    declarations(owner, errors);
    members::unique_names(&mut owner.properties, &mut Vec::new(), errors);
}

fn declarations(owner: &mut Owner, errors: &mut Errors) {
    for property in &mut owner.properties {
        let before = errors.count();
        members::value_type(&mut property.member, errors);
        options::property(&property.options, errors);
        property.member.faulty |= errors.count() > before;
    }
    for item in &mut owner.overrides {
        let before = errors.count();
        options::overriding(item, errors);
        item.faulty |= errors.count() > before;
    }
    options::unique_overrides(&owner.overrides, errors);
}
