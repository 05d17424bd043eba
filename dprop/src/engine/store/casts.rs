//! What can be done with a [`Value`] once objects are known.

use std::fmt;

use super::DependencyObject;
use crate::engine::schema::{AnyProperty, TypeInfo, Value};
use crate::engine::value::Raw;

impl Value {
    /// The object, if the value is a handle of any class, or `Some` of one.
    pub fn object(&self) -> Option<DependencyObject> {
        self.ty.object_in(&self.raw)
    }

    /// What a message calls its type. For an object that is its class, whatever the handle.
    pub(crate) fn kind(&self) -> String {
        self.object().map_or_else(|| self.type_name(), |object| object.class().to_string())
    }

    /// The same value as one of type `ty`, where that changes nothing but the wrapping: into or out of an `Option`,
    /// or to another class that the object is of.
    pub(crate) fn cast(&self, ty: &TypeInfo) -> Option<Raw> {
        if self.ty.id == ty.id {
            return Some(self.raw.clone());
        }
        let (from, to) = (self.ty.core(), ty.core());
        if from.id != to.id && (from.handle.is_none() || to.handle.is_none()) {
            return None;
        }
        let Some(core) = self.core() else {
            return ty.option.map(|option| (option.wrap)(None));
        };
        let raw = match to.handle {
            Some(handle) => (handle.wrap)(core.object().filter(|object| object.is_a(handle.class))?),
            None => core.raw,
        };
        Some(ty.wrap_core(raw))
    }
}

impl fmt::Debug for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.ty.debug, self.ty.option) {
            (Some(debug), _) => debug(&self.raw, f),
            (None, Some(_)) => self.core().fmt(f),
            (None, None) => match self.object() {
                Some(object) => object.fmt(f),
                None => write!(f, "<{}>", self.ty.name()),
            },
        }
    }
}

impl AnyProperty {
    /// `value` as one of the property's type, or why it is none.
    pub(crate) fn accept(self, value: &Value) -> Result<Raw, String> {
        let mismatch = || format!("needs {}, but {value:?} is {}", self.type_name(), value.kind());
        value.cast(self.info().ty).ok_or_else(mismatch)
    }
}
