//! What lets the compiler word a user's mistake well: a trait with a message for each demand on a type, and
//! signatures that put a type error at the option which caused it.

use std::marker::PhantomData;
use std::ops::Deref;

use crate::{Change, Flags, Metadata, ObjectType, Property, UpdateSource};

/// A type whose values a property can compare.
#[diagnostic::on_unimplemented(
    message = "a property must tell whether its value changed, but `{Self}` is not `PartialEq`",
    label = "derive `PartialEq` for this type, or add `eq = function` to the property"
)]
pub trait Comparable {
    /// `a == b`
    fn equal(a: &Self, b: &Self) -> bool;
}

#[diagnostic::do_not_recommend]
impl<T: PartialEq> Comparable for T {
    fn equal(a: &Self, b: &Self) -> bool {
        a == b
    }
}

/// The comparison of a property without `eq`.
pub fn equal<T: Comparable>(a: &T, b: &T) -> bool {
    T::equal(a, b)
}

/// A type that can do without the `default` option.
#[diagnostic::on_unimplemented(
    message = "a property needs a default, but `{Self}` is not `Default`",
    label = "add `default = value` to the property, or derive `Default` for this type"
)]
pub trait PropertyDefault {
    /// `Default::default()`
    fn value() -> Self;
}

#[diagnostic::do_not_recommend]
impl<T: Default> PropertyDefault for T {
    fn value() -> Self {
        T::default()
    }
}

/// A type that can do without `#[field(init = ...)]`.
#[diagnostic::on_unimplemented(
    message = "a plain field needs a first value, but `{Self}` is not `Default`",
    label = "put `#[field(init = value)]` on this field"
)]
pub trait FieldDefault {
    /// `Default::default()`
    fn value() -> Self;
}

#[diagnostic::do_not_recommend]
impl<T: Default> FieldDefault for T {
    fn value() -> Self {
        T::default()
    }
}

/// The first value of a plain field without `init`.
pub fn field_default<T: FieldDefault>() -> T {
    T::value()
}

/// Has no implementation: demanding it of a class refuses a property that holds a bare handle.
#[diagnostic::on_unimplemented(
    message = "every object would share one default `{Self}`",
    label = "write `Option<{Self}>`, or add `default_with = function` to give each object its own"
)]
pub trait SharedDefault {}

/// Chooses a property's default by its type. A method whose `impl` does not fit `T` falls through to [`Fallback`].
#[derive(Debug)]
pub struct Probe<T>(Fallback<T>);

impl<T> Probe<T> {
    /// The probe for `T`.
    pub const NEW: Self = Self(Fallback(PhantomData));
}

impl<T: ObjectType> Probe<T> {
    /// Refuses a bare handle.
    pub fn implicit_default(&self) -> fn() -> T
    where
        T: SharedDefault,
    {
        unreachable!("nothing implements `SharedDefault`")
    }

    /// Refuses a bare handle.
    pub fn explicit_default(&self, default: fn() -> T) -> fn() -> T
    where
        T: SharedDefault,
    {
        default
    }
}

impl<T: Default> Probe<T> {
    /// The plain default beside `default_with`.
    pub fn optional_default(&self) -> Option<fn() -> T> {
        Some(T::default)
    }
}

impl<T> Deref for Probe<T> {
    type Target = Fallback<T>;

    fn deref(&self) -> &Fallback<T> {
        &self.0
    }
}

/// What a [`Probe`] does for every other type.
#[derive(Debug)]
pub struct Fallback<T>(PhantomData<T>);

impl<T> Fallback<T> {
    /// The default of a property that gives none.
    pub fn implicit_default(&self) -> fn() -> T
    where
        T: PropertyDefault,
    {
        T::value
    }

    /// The default that a property gives.
    pub fn explicit_default(&self, default: fn() -> T) -> fn() -> T {
        default
    }

    /// A type without `Default` has no plain default beside `default_with`.
    pub fn optional_default(&self) -> Option<fn() -> T> {
        None
    }
}

/// Builds a [`Metadata`] from function pointers, so that closures infer their argument types, a wrong signature is one
/// error at its option, and nothing is instantiated per closure. Each method is the option of the same name.
#[allow(missing_debug_implementations)]
pub struct Options<C: ObjectType, T: Clone + 'static> {
    metadata: Metadata<C, T>,
    flags: Option<Flags>,
}

#[allow(missing_docs, clippy::new_without_default)]
impl<C: ObjectType, T: Clone + 'static> Options<C, T> {
    pub fn new() -> Self {
        Self { metadata: Metadata::new(), flags: None }
    }

    /// Takes `T` from an identifier.
    pub fn of<A>(_: Property<T, A>) -> Self {
        Self::new()
    }

    pub fn default(self, default: fn() -> T) -> Self {
        Self { metadata: self.metadata.default(default), ..self }
    }

    pub fn default_if_any(self, default: Option<fn() -> T>) -> Self {
        default.into_iter().fold(self, Self::default)
    }

    pub fn default_with(self, default: fn(&C) -> T) -> Self {
        Self { metadata: self.metadata.default_with(default), ..self }
    }

    pub fn coerce(self, coerce: fn(&C, T) -> T) -> Self {
        Self { metadata: self.metadata.coerce(coerce), ..self }
    }

    pub fn try_coerce(self, coerce: fn(&C, T) -> Option<T>) -> Self {
        Self { metadata: self.metadata.try_coerce(coerce), ..self }
    }

    pub fn changed(self, changed: fn(&C, &Change<T>)) -> Self {
        Self { metadata: self.metadata.changed(changed), ..self }
    }

    pub fn flag(self, flag: Flags) -> Self {
        Self { flags: Some(self.flags.map_or(flag, |flags| flags.union(flag))), ..self }
    }

    pub fn update_source(self, update_source: UpdateSource) -> Self {
        Self { metadata: self.metadata.update_source(update_source), ..self }
    }

    pub fn finish(self) -> Metadata<C, T> {
        self.flags.into_iter().fold(self.metadata, Metadata::flags)
    }
}
