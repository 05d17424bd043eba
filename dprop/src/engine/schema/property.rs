use std::fmt;
use std::hash::{Hash, Hasher};
use std::marker::PhantomData;

use super::{AnyProperty, PropertyDef};

/// The identifier of a property whose values have type `T`.
///
/// The macros generate one as a constant for each property, such as `RangeBase::VALUE_PROPERTY`. `A` is [`ReadOnly`]
/// for the public identifier of a read-only property, whose key is an ordinary `Property<T>`. An identifier
/// dereferences to [`AnyProperty`], which describes it.
///
/// ```
/// # use dprop::prelude::*;
/// # #[dependency_object]
/// # pub struct Lamp { #[property] pub level: f64 }
/// fn double(object: &DependencyObject, property: Property<f64>) {
///     object.set(property, object.get(property) * 2.0);
/// }
///
/// let lamp = Lamp::new();
/// lamp.set_level(0.25);
/// double(&lamp, Lamp::LEVEL_PROPERTY);
/// assert_eq!((Lamp::LEVEL_PROPERTY.name(), lamp.level()), ("level", 0.5));
/// ```
#[doc(alias = "DependencyProperty", alias = "DependencyPropertyKey")]
pub struct Property<T, A = ReadWrite> {
    any: AnyProperty,
    types: PhantomData<fn(T, A) -> T>,
}

/// Marks an identifier that can be written through.
#[derive(Clone, Copy, Debug)]
pub enum ReadWrite {}

/// Marks an identifier that can only be read and observed.
#[derive(Clone, Copy, Debug)]
pub enum ReadOnly {}

/// The bound on everything that writes a property. Only [`ReadWrite`] meets it.
#[diagnostic::on_unimplemented(
    message = "this property is read-only",
    label = "cannot be written, styled, bound, animated or overridden through this identifier",
    note = "the property's owner can do so through its `_KEY` constant"
)]
pub trait Writable: sealed::Sealed + 'static {}

impl Writable for ReadWrite {}

mod sealed {
    pub trait Sealed {}
    impl Sealed for super::ReadWrite {}
}

impl<T, A> Property<T, A> {
    pub(crate) const fn new(def: &'static PropertyDef) -> Self {
        Self { any: AnyProperty(def), types: PhantomData }
    }

    /// The same property without its type.
    pub const fn erase(self) -> AnyProperty {
        self.any
    }

    /// The same property, as an identifier that cannot write it.
    pub const fn as_read_only(self) -> Property<T, ReadOnly> {
        Property::new(self.any.0)
    }
}

impl<T, A> Clone for Property<T, A> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T, A> Copy for Property<T, A> {}

impl<T, A> std::ops::Deref for Property<T, A> {
    type Target = AnyProperty;

    fn deref(&self) -> &AnyProperty {
        &self.any
    }
}

impl<T, A> From<Property<T, A>> for AnyProperty {
    fn from(property: Property<T, A>) -> Self {
        property.any
    }
}

impl<T, A, B> PartialEq<Property<T, B>> for Property<T, A> {
    fn eq(&self, other: &Property<T, B>) -> bool {
        self.any == other.any
    }
}

impl<T, A> Eq for Property<T, A> {}

impl<T, A> PartialEq<Property<T, A>> for AnyProperty {
    fn eq(&self, other: &Property<T, A>) -> bool {
        *self == other.any
    }
}

impl<T, A> Hash for Property<T, A> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.any.hash(state);
    }
}

impl<T, A> fmt::Debug for Property<T, A> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.any, f)
    }
}

impl<T, A> fmt::Display for Property<T, A> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.any, f)
    }
}
