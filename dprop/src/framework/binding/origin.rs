use std::fmt;
use std::rc::{Rc, Weak};

use super::context::Content;
use super::{BindingSource, DataContext};
use crate::engine::object::{DependencyObject, WeakObject};
use crate::engine::schema::{AnyProperty, Class};
use crate::engine::settle::Tracker;
use crate::engine::value::Value;
use crate::framework::element::{Element, find_named};
use crate::framework::template::Instance;

/// Where a binding's path starts. It is followed live.
#[derive(Clone)]
#[doc(alias = "RelativeSource")]
pub struct Origin(pub(super) Kind);

#[derive(Clone)]
pub(super) enum Kind {
    Object(WeakObject),
    Source(Weak<dyn BindingSource>),
    Context,
    Itself,
    Ancestor(Class, usize),
    TemplatedParent,
    Element(Rc<str>),
}

/// What a path has reached.
#[derive(Clone)]
pub(crate) enum Node {
    Object(DependencyObject),
    Source(Rc<dyn BindingSource>),
    Value(Value),
}

impl Origin {
    /// This object, which is held weakly.
    pub fn object(object: &DependencyObject) -> Self {
        Self(Kind::Object(object.weak()))
    }

    /// This source, which is held weakly.
    pub fn source<S: BindingSource>(source: &Rc<S>) -> Self {
        Self(Kind::Source(Rc::downgrade(source) as _))
    }

    /// The target's data context. A binding on `data_context` itself reads the parent's.
    pub fn context() -> Self {
        Self(Kind::Context)
    }

    /// The target.
    #[doc(alias = "Self")]
    pub fn itself() -> Self {
        Self(Kind::Itself)
    }

    /// The target's nearest ancestor of `class` or of a class derived from it.
    #[doc(alias = "FindAncestor")]
    pub fn ancestor(class: Class) -> Self {
        Self::nth_ancestor(class, 0)
    }

    /// Like [`ancestor`](Self::ancestor), but passes over the nearest `skipped`.
    #[doc(alias = "AncestorLevel")]
    pub fn nth_ancestor(class: Class, skipped: usize) -> Self {
        Self(Kind::Ancestor(class, skipped))
    }

    /// The element whose template built the target.
    pub fn templated_parent() -> Self {
        Self(Kind::TemplatedParent)
    }

    /// The nearest element called `name`, as [`Element::find_name`] finds it.
    #[doc(alias = "ElementName")]
    pub fn element(name: &str) -> Self {
        Self(Kind::Element(name.into()))
    }

    /// `bound` is the target's property, if there is one.
    #[inline]
    pub(super) fn find(
        &self,
        target: &DependencyObject,
        bound: Option<AnyProperty>,
        tracker: &mut Tracker<'_>,
    ) -> Option<Node> {
        let object = match &self.0 {
            Kind::Object(object) => object.upgrade(),
            Kind::Source(source) => return source.upgrade().map(Node::Source),
            Kind::Context => {
                let context = Element::DATA_CONTEXT_PROPERTY.erase();
                let holder = if bound == Some(context) { &tracker.parent(target)? } else { target };
                return tracker.read(holder, context).with(Node::in_context);
            }
            Kind::Itself => Some(target.clone()),
            Kind::Ancestor(class, skipped) => {
                let mut reached = target.clone();
                let ancestors =
                    std::iter::from_fn(|| tracker.parent(&reached).inspect(|parent| reached = parent.clone()));
                ancestors.filter(|ancestor| ancestor.is_a(*class)).nth(*skipped)
            }
            Kind::TemplatedParent => Instance::templated_parent(target, tracker),
            Kind::Element(name) => find_named(target, name, tracker),
        };
        object.map(Node::Object)
    }
}

impl Node {
    fn in_context(context: &DataContext) -> Option<Self> {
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
            Self::Source(source) => source.notifier().track(None, tracker),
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

impl fmt::Display for Origin {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Kind::Object(object) => {
                f.write_str(object.upgrade().map_or("a dropped object", |object| object.class().name()))
            }
            Kind::Source(source) => {
                f.write_str(source.upgrade().map_or("a dropped source", |source| super::source::short_name(&*source)))
            }
            Kind::Context => f.write_str("the data context"),
            Kind::Itself => f.write_str("itself"),
            Kind::Ancestor(class, _) => write!(f, "the {class} above"),
            Kind::TemplatedParent => f.write_str("the templated parent"),
            Kind::Element(name) => write!(f, "the element `{name}`"),
        }
    }
}

impl fmt::Debug for Origin {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
