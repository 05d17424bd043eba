//! One trait for each thing that a declaration needs of a type, with the message for a type that lacks it.

use super::Probe;
use crate::{DependencyObject, Flags, ObjectType, Property};

/// A type that a property can hold. The getter and the registration both name it as `<T as PropertyValue>`, which
/// gives identical errors, and the compiler shows those once.
#[diagnostic::on_unimplemented(
    message = "a property hands out clones of its value, but `{Self}` is not `Clone`",
    label = "derive `Clone` for this type, or hold it in an `Rc`"
)]
pub trait PropertyValue: Sized {
    fn get<A>(object: &DependencyObject, property: Property<Self, A>) -> Self;

    fn on<C>() -> Probe<(C, Self)> {
        Probe::NEW
    }
}

#[diagnostic::do_not_recommend]
impl<T: Clone + 'static> PropertyValue for T {
    #[inline(always)]
    fn get<A>(object: &DependencyObject, property: Property<T, A>) -> T {
        object.get(property)
    }
}

/// A type whose values a property can compare.
#[diagnostic::on_unimplemented(
    message = "a property must tell whether its value changed, but `{Self}` is not `PartialEq`",
    label = "derive `PartialEq` for this type, or add `eq = function` to the property"
)]
pub trait Comparable {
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

/// A type that suits the `child` option.
#[diagnostic::on_unimplemented(
    message = "`child` makes the object in a property a child, but `{Self}` is not an object",
    label = "remove `child`, or give the property a type such as `Option<Element>`"
)]
pub trait ChildValue {}

#[diagnostic::do_not_recommend]
impl<C: ObjectType> ChildValue for C {}

#[diagnostic::do_not_recommend]
impl<C: ObjectType> ChildValue for Option<C> {}

#[diagnostic::do_not_recommend]
impl<C: ObjectType> ChildValue for Vec<C> {}

#[cfg(feature = "framework")]
#[diagnostic::do_not_recommend]
impl ChildValue for crate::Content {}

#[cfg(feature = "framework")]
#[diagnostic::do_not_recommend]
impl ChildValue for Vec<crate::Content> {}

/// The flag of the `child` option.
pub fn child<T: ChildValue, A>(_: Property<T, A>) -> Flags {
    Flags::CHILD
}

/// A type whose default can be a string literal.
#[diagnostic::on_unimplemented(
    message = "a default in quotes is text, but `{Self}` is not `From<&str>`",
    label = "write an expression of type `{Self}`, without quotes"
)]
pub trait FromLiteral {
    fn convert(text: &'static str) -> Self;
}

#[diagnostic::do_not_recommend]
impl<T: From<&'static str>> FromLiteral for T {
    fn convert(text: &'static str) -> Self {
        text.into()
    }
}

pub fn from_literal<T: FromLiteral>(text: &'static str) -> T {
    T::convert(text)
}

/// The owner of a property that is not attached. Like [`PropertyValue`], it is always named in the same way.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a class, so it can only own attached properties",
    label = "add `attached` to each property, or put `#[dependency_object]` on `{Self}`"
)]
pub trait Owner {
    const IS_CLASS: () = ();

    fn object(&self) -> &DependencyObject;
}

#[diagnostic::do_not_recommend]
impl<C: ObjectType> Owner for C {
    #[inline(always)]
    fn object(&self) -> &DependencyObject {
        self.as_object()
    }
}
