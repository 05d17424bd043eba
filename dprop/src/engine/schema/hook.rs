use super::{AnyProperty, Error, Object};
use crate::engine::value::Raw;

type Check = fn(&Object, &Raw) -> Result<(), Error>;

/// Lets a property that selects other sources, such as a style, take part in settling on every object.
/// Hooks are collected with `inventory`.
pub(crate) struct Hook {
    pub property: AnyProperty,
    /// Validation that needs the object.
    pub check: Option<Check>,
    /// Called just before or after the value changes. It may only schedule work.
    pub changing: Option<fn(&Object)>,
    /// The property is bookkeeping: it is not in the registry, and nobody is told of it.
    pub is_private: bool,
    /// The framework works the value out, so it is not listed among the local values that a program has set.
    pub is_derived: bool,
    /// The property is a `String` by which messages call the object.
    pub is_name: bool,
}

impl Hook {
    /// A hook that does nothing.
    pub const fn on(property: AnyProperty) -> Self {
        Self { property, check: None, changing: None, is_private: false, is_derived: false, is_name: false }
    }

    pub fn of(property: AnyProperty) -> Option<&'static Self> {
        inventory::iter::<Self>.into_iter().find(|hook| hook.property == property)
    }
}

inventory::collect!(Hook);
