//! Making an object.

use crate::engine::schema::Class;
use crate::engine::settle;
use crate::engine::store::{DependencyObject, State};

impl DependencyObject {
    pub(crate) fn construct(class: Class) -> Self {
        let object = Self::allocate(class);
        if !object.class_info().inits.is_empty() || !object.class_info().coerced.is_empty() {
            settle::force(|| object.initialize());
        }
        object
    }

    /// Runs the `init` of each class, and coerces the defaults. Must be called within a change.
    pub(crate) fn initialize(&self) {
        self.class_info().inits.iter().for_each(|init| init(self));
        self.set_state(State::COERCING_DEFAULTS, true);
        self.class_info().coerced.iter().for_each(|&property| drop(self.read(property)));
        self.set_state(State::DEFAULTS_COERCED, true);
    }
}
