use std::rc::{Rc, Weak};

use super::context::Content;
use super::{BindingSource, DataContext};
use crate::engine::pipeline::Tracker;
use crate::engine::schema::{TypeInfo, Value};
use crate::engine::store::{DependencyObject, WeakObject};

/// What a path has reached.
#[derive(Clone)]
pub(crate) enum Node {
    Object(DependencyObject),
    Source(Rc<dyn BindingSource>),
    Value(Value),
}

impl Node {
    #[inline]
    pub(super) fn in_context(context: &DataContext) -> Option<Self> {
        match &context.0 {
            Content::Nothing => None,
            Content::Object(grip) => grip.object.upgrade().map(Self::Object),
            Content::Source(source) => Some(Self::Source(source.clone())),
            Content::Value(value) => Some(Self::Value(value.clone())),
        }
    }

    /// Looks inside an `Option` or a context, for an object or source to go on from. `None` if it is empty.
    #[inline]
    pub fn opened(self) -> Option<Self> {
        let Self::Value(value) = self else { return Some(self) };
        let value = value.core()?;
        if value.is::<DataContext>() {
            return value.raw.with(Self::in_context);
        }
        Some(value.object().map_or(Self::Value(value), Self::Object))
    }

    #[inline]
    pub fn into_value(self) -> Value {
        match self {
            Self::Object(object) => Value::new(object),
            Self::Source(source) => Value::new(DataContext(Content::Source(source))),
            Self::Value(value) => value,
        }
    }

    /// Wakes the task when the node is dropped.
    pub fn track_life(&self, tracker: &mut Tracker<'_>) {
        match self {
            Self::Object(object) => drop(tracker.parent(object)),
            Self::Source(source) => source.notifier().track_all(tracker),
            Self::Value(_) => {}
        }
    }

    pub(super) fn identity(node: Option<&Self>) -> Identity {
        match node {
            None => Identity::Nothing,
            Some(Self::Object(object)) => Identity::Object(object.weak()),
            Some(Self::Source(source)) => Identity::Source(Rc::downgrade(source)),
            Some(Self::Value(value)) => Identity::Value(value.clone()),
        }
    }
}

/// Tells one node from another without keeping either alive.
#[derive(Clone)]
pub(super) enum Identity {
    Nothing,
    Object(WeakObject),
    Source(Weak<dyn BindingSource>),
    Value(Value),
}

impl PartialEq for Identity {
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Nothing, Self::Nothing) => true,
            (Self::Object(a), Self::Object(b)) => a == b,
            (Self::Source(a), Self::Source(b)) => a.ptr_eq(b),
            (Self::Value(a), Self::Value(b)) => a.is_same(b),
            _ => false,
        }
    }
}

/// Whether a value of this type can be seen to hold an object.
#[inline]
pub(super) fn may_hold_objects(ty: &TypeInfo) -> bool {
    let core = ty.core();
    core.handle.is_some() || core.handles.is_some() || core.is::<DataContext>() || core.is::<Value>()
}
