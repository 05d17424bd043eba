use std::fmt;
use std::rc::{Rc, Weak};

use super::BindingSource;
use crate::engine::schema::Class;
use crate::engine::store::{DependencyObject, WeakObject};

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
    PreviousItem,
    Element(Rc<str>),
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

    /// In a row of an [`ItemsPresenter`](crate::ItemsPresenter), the item of the row before. The first row has none.
    #[doc(alias = "PreviousData")]
    pub fn previous_item() -> Self {
        Self(Kind::PreviousItem)
    }

    /// The nearest element called `name`, as [`Element::find_name`](crate::Element::find_name) finds it.
    #[doc(alias = "ElementName")]
    pub fn element(name: &str) -> Self {
        Self(Kind::Element(name.into()))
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
            Kind::PreviousItem => f.write_str("the previous item"),
            Kind::Element(name) => write!(f, "the element `{name}`"),
        }
    }
}

impl fmt::Debug for Origin {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
