//! Code that depends on which traits a type has.

use std::marker::PhantomData;
use std::ops::Deref;

use super::Options;
use super::demands::{PropertyDefault, SharedDefault};
use crate::__private::Unchecked;
use crate::{DependencyObject, ObjectType};

/// A method whose `impl` does not fit `T` falls through to `Fallback`.
pub struct Probe<T>(Fallback<T>);

impl<T> Probe<T> {
    pub const NEW: Self = Self(Fallback(PhantomData));
}

impl<C: ObjectType, T: Clone + 'static> Probe<(C, T)> {
    pub fn options(&self) -> Options<C, T> {
        Options::new()
    }
}

impl<T: ObjectType> Probe<T> {
    #[inline(always)]
    pub fn wrap(&self, object: Unchecked) -> T {
        T::__wrap(object)
    }

    #[inline(always)]
    pub fn as_object<'a>(&self, handle: &'a T) -> &'a DependencyObject {
        handle.as_object()
    }

    /// Refuses a bare handle.
    pub fn implicit_default<Same: SharedDefault>(&self) -> fn() -> Same {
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

/// A list is as much a handle as an object is.
#[cfg(feature = "framework")]
impl<Item> Probe<crate::ObservableList<Item>> {
    pub fn implicit_default<Same: SharedDefault>(&self) -> fn() -> Same {
        unreachable!("nothing implements `SharedDefault`")
    }
}

/// So is a view.
#[cfg(feature = "framework")]
impl<Item> Probe<crate::CollectionView<Item>> {
    pub fn implicit_default<Same: SharedDefault>(&self) -> fn() -> Same {
        unreachable!("nothing implements `SharedDefault`")
    }
}

/// So is a command.
#[cfg(feature = "framework")]
impl Probe<crate::Command> {
    pub fn implicit_default<Same: SharedDefault>(&self) -> fn() -> Same {
        unreachable!("nothing implements `SharedDefault`")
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
pub struct Fallback<T>(PhantomData<T>);

impl<T> Fallback<T> {
    /// The result cannot be inferred, which in a function with an error silences all that uses it.
    pub fn options<Unknown>(&self) -> Unknown {
        unreachable!("the registration demands a class and a `PropertyValue`")
    }

    pub fn wrap(&self, _: Unchecked) -> T {
        unreachable!("registering the class demands that its base is one")
    }

    pub fn as_object<'a>(&self, _: &'a T) -> &'a DependencyObject {
        unreachable!("registering the class demands that its base is one")
    }

    /// The default of a property that gives none. Naming the type again puts the error on it.
    pub fn implicit_default<Same: PropertyDefault>(&self) -> fn() -> Same {
        Same::value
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
