//! What users ask of the registry.

use super::global::Registry;
use super::names;
use crate::engine::schema::{AnyProperty, Class, Error, ErrorKind};

/// Every class, ordered by name.
pub fn classes() -> Vec<Class> {
    Registry::global().names().classes.clone()
}

/// Every property, ordered by owner and name.
pub fn properties() -> Vec<AnyProperty> {
    let mut all = Registry::global().names().all();
    all.sort_by_key(|property| (property.owner_name(), property.info().owner.path, property.name()));
    all
}

/// The class called `name`.
///
/// # Errors
/// An unknown name suggests the nearest, and an ambiguous one lists the candidates.
pub fn find_class(name: &str) -> Result<Class, Error> {
    names::find_class(&Registry::global().names().classes, name)
}

/// The property called `Owner.name`, or just `name` if only one is. [`Class::find_property`] looks from one class.
///
/// # Errors
/// An unknown name suggests the nearest, and an ambiguous one lists the candidates.
pub fn find_property(name: &str) -> Result<AnyProperty, Error> {
    Registry::global().names().find(None, name)
}

/// Checks every registration. Call it from a test.
///
/// # Errors
/// All that the compiler could not see: a duplicate name, a default that fails its validator, an override on an
/// unrelated class, an unknown content property, options that contradict each other.
pub fn check() -> Result<(), Vec<Error>> {
    let mut problems = Registry::global().problems.clone();
    problems.extend(properties().into_iter().flat_map(invalid_defaults));
    for class in classes() {
        if let Some(Err(error)) = class.info().content.map(|name| class.find_property(name)) {
            problems.push(Error::new(ErrorKind::Registration, format!("the content property of {class}: {error}")));
        }
    }
    if problems.is_empty() { Ok(()) } else { Err(problems) }
}

fn invalid_defaults(property: AnyProperty) -> Vec<Error> {
    let info = property.info();
    let by_class = info.by_class.iter().rev().map(|(class, meta)| (class.name(), meta));
    let mut seen = Vec::new();
    let mut problems = Vec::new();
    for (owner, meta) in std::iter::once((info.owner.name, &info.common)).chain(by_class) {
        let Some(default) = meta.default.filter(|&default| !seen.contains(&std::ptr::from_ref(default))) else {
            continue;
        };
        seen.push(default);
        if info.validator.is_some() && meta.factory.is_none() && !info.is_valid(&default.get()) {
            let cause = format!("the validator refuses {owner}'s default, {:?}", property.typed_value(default.get()));
            problems.push(Error::about(ErrorKind::Registration, property, cause));
        }
    }
    problems
}

impl Class {
    /// The properties of this class and its bases: base first, and by name within a class.
    pub fn properties(self) -> Vec<AnyProperty> {
        Registry::global().names().properties_of(self)
    }

    /// The property that `name` means on objects of this class: `font_size`, `FontSize` or `TextElement.FontSize`.
    ///
    /// # Errors
    /// If the name is unknown or ambiguous, or names a property of another class that is not attached.
    pub fn find_property(self, name: &str) -> Result<AnyProperty, Error> {
        Registry::global().names().find(Some(self), name)
    }

    /// Whether the property is attached, or this class or a base is among its owners.
    #[cfg(feature = "framework")]
    pub(crate) fn has_property(self, property: AnyProperty) -> bool {
        Registry::global().names().is_member(self, property)
    }

    /// The property that takes an element's content in markup.
    pub fn content_property(self) -> Option<AnyProperty> {
        self.find_property(self.info().content?).ok()
    }
}
