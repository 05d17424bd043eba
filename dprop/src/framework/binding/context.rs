use std::cell::Cell;
use std::fmt;
use std::rc::Rc;

use super::BindingSource;
use crate::engine::handle::ObjectType;
use crate::engine::schema::{TypeInfo, Value};
use crate::engine::store::{DependencyObject, WeakObject};
use crate::engine::value::Raw;

/// What bindings read from: an object, a [`BindingSource`], a plain value, or by default nothing.
///
/// It keeps its content alive, except while it is the context of that very object or of one of its descendants, which
/// would then never be freed. Contexts are equal if they hold the same object or source, or equal plain values. A
/// plain value can be compared if it is a primitive, a string, or of a type with `PartialEq` that some property has.
///
/// ```
/// use dprop::prelude::*;
///
/// let (window, model) = (Element::new(), DependencyObject::new());
/// window.set_data_context(&model);
/// assert_eq!(window.data_context().object(), Some(model));
/// ```
#[derive(Clone, Default)]
pub struct DataContext(pub(super) Content);

#[derive(Clone, Default)]
pub(super) enum Content {
    #[default]
    Nothing,
    Object(Rc<Grip>),
    Source(Rc<dyn BindingSource>),
    Value(Value),
}

pub(super) struct Grip {
    pub object: WeakObject,
    keep_alive: Cell<Option<DependencyObject>>,
    /// The object for whose sake it holds weakly.
    loosened_for: Cell<WeakObject>,
}

impl Grip {
    /// Holds weakly if `user` lies at or below the held object. Once that user no longer does, it holds fast again.
    pub fn hold(&self, user: &DependencyObject, is_below: bool) {
        let loosened_for = self.loosened_for.take();
        if is_below {
            self.loosened_for.set(user.weak());
            self.keep_alive.take();
        } else if loosened_for == user.weak() {
            self.keep_alive.set(self.object.upgrade());
        } else {
            self.loosened_for.set(loosened_for);
        }
    }
}

impl DataContext {
    /// No context. As a local value, it hides the inherited one.
    pub const NONE: Self = Self(Content::Nothing);

    /// A context that holds `value`: an object's handle, an `Rc` of a type that derives `BindingSource`, or
    /// anything else for bindings with an empty path to show.
    pub fn new<T: Clone + 'static>(value: T) -> Self {
        let Some(value) = Value::new(value).core() else { return Self::NONE };
        let held = value.get().or_else(|| value.object().map(|object| Self::from(&object)));
        held.or_else(|| source_in(&value).map(Self::of_source)).unwrap_or(Self(Content::Value(value)))
    }

    fn of_source(source: Rc<dyn BindingSource>) -> Self {
        super::source::introduce(&source);
        Self(Content::Source(source))
    }

    /// One that does not keep the object alive.
    pub(super) fn weak(object: &DependencyObject) -> Self {
        Self::gripping(object, None)
    }

    fn gripping(object: &DependencyObject, keep_alive: Option<DependencyObject>) -> Self {
        let grip = Grip { object: object.weak(), keep_alive: Cell::new(keep_alive), loosened_for: Cell::default() };
        Self(Content::Object(Rc::new(grip)))
    }

    /// Whether it holds nothing.
    pub fn is_none(&self) -> bool {
        match &self.0 {
            Content::Nothing => true,
            Content::Object(grip) => !grip.object.is_alive(),
            Content::Source(_) | Content::Value(_) => false,
        }
    }

    /// The object, if it holds one of class `C`.
    pub fn object<C: ObjectType>(&self) -> Option<C> {
        if let Content::Object(grip) = &self.0 { grip.object.upgrade()?.downcast() } else { None }
    }

    /// The source, if it holds an `S`.
    pub fn source<S: BindingSource>(&self) -> Option<Rc<S>> {
        if let Content::Source(source) = &self.0 {
            (source.clone() as Rc<dyn std::any::Any>).downcast().ok()
        } else {
            None
        }
    }

    /// The plain value, if it holds a `T`.
    pub fn value<T: Clone + 'static>(&self) -> Option<T> {
        match &self.0 {
            Content::Value(value) => value.get(),
            Content::Source(source) => source.clone().__value().get(),
            Content::Nothing | Content::Object(_) => None,
        }
    }
}

/// What the macros probe the type of a member for.
pub trait HoldsSource: 'static {
    fn source(&self) -> Rc<dyn BindingSource>;
}

impl<S: BindingSource> HoldsSource for Rc<S> {
    fn source(&self) -> Rc<dyn BindingSource> {
        self.clone()
    }
}

/// The ability of a value type that a path goes on from as from a source.
struct AsSource(fn(&Raw) -> Rc<dyn BindingSource>);

pub(crate) fn add_as_source<H: HoldsSource>(ty: &mut TypeInfo) {
    ty.add_ability(const { &AsSource(|raw| raw.with(H::source)) });
    ty.equal = Some(|a, b| Rc::ptr_eq(&a.with(H::source), &b.with(H::source)));
}

#[cfg(feature = "xaml")]
pub(crate) fn is_source(ty: &TypeInfo) -> bool {
    ty.ability::<AsSource>().is_some()
}

pub(super) fn source_in(value: &Value) -> Option<Rc<dyn BindingSource>> {
    Some(value.ty.ability::<AsSource>()?.0(&value.raw))
}

/// A context that holds a source of a known type becomes a value of that type. Any other value stays as it is.
pub(super) fn typed_source(value: Value) -> Value {
    let Some(DataContext(Content::Source(source))) = value.get() else { return value };
    Some(source.__value()).filter(|typed| typed.ty.ability::<AsSource>().is_some()).unwrap_or(value)
}

impl<C: ObjectType> From<&C> for DataContext {
    fn from(object: &C) -> Self {
        Self::gripping(object.as_object(), Some(object.as_object().clone()))
    }
}

impl<S: BindingSource> From<Rc<S>> for DataContext {
    fn from(source: Rc<S>) -> Self {
        Self::of_source(source)
    }
}

impl PartialEq for DataContext {
    fn eq(&self, other: &Self) -> bool {
        match (&self.0, &other.0) {
            (Content::Nothing, Content::Nothing) => true,
            (Content::Object(a), Content::Object(b)) => a.object == b.object,
            (Content::Source(a), Content::Source(b)) => Rc::ptr_eq(a, b),
            (Content::Value(a), Content::Value(b)) => a.equals(b),
            _ => false,
        }
    }
}

impl fmt::Debug for DataContext {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Content::Nothing => f.write_str("none"),
            Content::Object(grip) => f.write_str(grip.object.upgrade().map_or("none", |object| object.class().name())),
            Content::Source(source) => f.write_str(super::source::short_name(&**source)),
            Content::Value(value) => value.fmt(f),
        }
    }
}
