//! Builds [`Metadata`] from function pointers, so that closures infer their argument types, a wrong signature is one
//! error at its option, and nothing is instantiated per closure.

use crate::{Change, DependencyObject, Flags, Metadata, ObjectType, Property, UpdateSource};

/// Each method is the option of the same name.
pub struct Options<C, T>(Metadata<C, T>);

impl<C: ObjectType, T: Clone + 'static> Options<C, T> {
    pub(super) fn new() -> Self {
        Self(Metadata::new())
    }

    /// Takes `T` from an identifier.
    pub fn of<A>(_: Property<T, A>) -> Self {
        Self::new()
    }

    pub fn default_if_any(self, default: Option<fn() -> T>) -> Self {
        default.into_iter().fold(self, Self::default)
    }

    /// A plain default does not involve `C`, so all classes share the code for it.
    #[inline(never)]
    pub fn default(mut self, make: fn() -> T) -> Self {
        self.0.meta.default = Metadata::<DependencyObject, T>::new().default(make).meta.default;
        self
    }

    pub fn default_with(self, make: fn(&C) -> T) -> Self {
        Self(self.0.default_with(make))
    }

    pub fn coerce(self, coerce: fn(&C, T) -> T) -> Self {
        Self(self.0.coerce(coerce))
    }

    pub fn try_coerce(self, coerce: fn(&C, T) -> Option<T>) -> Self {
        Self(self.0.try_coerce(coerce))
    }

    pub fn changed(self, changed: fn(&C, &Change<T>)) -> Self {
        Self(self.0.changed(changed))
    }

    pub fn flags(self, flags: Flags) -> Self {
        Self(self.0.flags(flags))
    }

    pub fn update_source(self, when: UpdateSource) -> Self {
        Self(self.0.update_source(when))
    }

    pub fn finish(self) -> Metadata<C, T> {
        self.0
    }
}
