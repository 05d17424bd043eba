//! How messages speak of an object.

use std::fmt;

use super::DependencyObject;
use crate::engine::schema::{AnyProperty, Error, ErrorKind, Hook};
use crate::engine::value::Raw;
use crate::engine::value::quote::quoted;

impl DependencyObject {
    /// "The Button `ok`", or else "a Button".
    pub(crate) fn describe(&self) -> String {
        let hook = inventory::iter::<Hook>.into_iter().find(|hook| hook.is_name);
        let name = hook.map(|hook| self.published(hook.property, self.meta(hook.property)).get());
        match name.filter(|name: &String| !name.is_empty()) {
            Some(name) => format!("the {} `{name}`", self.class()),
            None => self.class().with_article(),
        }
    }

    /// "Button.width".
    pub(crate) fn label(&self, property: AnyProperty) -> String {
        self.class().label(property)
    }
}

impl Error {
    /// An error about a property of one object.
    pub(crate) fn on(
        kind: ErrorKind,
        object: &DependencyObject,
        property: AnyProperty,
        cause: impl fmt::Display,
    ) -> Self {
        Self::new(kind, format_args!("{}: {cause}", object.label(property))).concerning(property)
    }

    #[cold]
    pub(crate) fn refused(kind: ErrorKind, object: &DependencyObject, property: AnyProperty, value: &Raw) -> Self {
        let verb = if kind == ErrorKind::Rejected { "the coercer rejected" } else { "the validator refused" };
        Self::on(kind, object, property, format_args!("{verb} {}", quoted(&property.typed_value(value.clone()))))
    }
}
