//! What is remembered of a binding that has no property of its own: an input of another, or a trigger's condition.

use std::cell::{Cell, RefCell};

use super::node::Identity;
use super::step::Broken;
use crate::engine::schema::{AnyProperty, TypeInfo, Value};
use crate::engine::store::{DependencyObject, WeakObject};

/// It belongs to one target.
pub(crate) struct Memory {
    /// The property that the outermost binding is on.
    pub(super) bound: Option<AnyProperty>,
    /// Where its paths started when it was last read.
    origins: Cell<Option<Vec<Identity>>>,
    last: RefCell<Result<Held, Broken>>,
}

#[derive(Clone)]
enum Held {
    Value(Value),
    /// The target or an ancestor, which would never be freed if the target held it.
    Above(WeakObject, &'static TypeInfo),
}

impl Memory {
    pub(super) fn new(bound: Option<AnyProperty>) -> Self {
        Self { bound, origins: Cell::new(None), last: RefCell::new(Err(None)) }
    }

    /// Says whether they are other ones than last time.
    pub(super) fn move_to(&self, origins: Vec<Identity>) -> bool {
        let old = self.origins.take();
        let has_moved = old.as_ref() != Some(&origins);
        self.origins.set(Some(origins));
        has_moved
    }

    pub(super) fn keep(&self, reading: &Result<Value, Broken>, target: &DependencyObject) {
        let is_above = |object: &DependencyObject| {
            std::iter::successors(Some(target.clone()), DependencyObject::parent).any(|above| above == *object)
        };
        let hold = |value: Value| match value.object().filter(is_above) {
            Some(object) => Held::Above(object.weak(), value.ty),
            None => Held::Value(value),
        };
        let _older = self.last.replace(reading.clone().map(hold));
    }

    pub(super) fn recall(&self) -> Result<Value, Broken> {
        let held = self.last.borrow().clone()?;
        match held {
            Held::Value(value) => Ok(value),
            Held::Above(object, ty) => {
                let raw = object.upgrade().and_then(|object| Value::new(object).cast(ty));
                Ok(Value { raw: raw.ok_or(None)?, ty })
            }
        }
    }
}
