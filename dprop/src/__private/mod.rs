//! What only the macros need. None of it is part of the public API.

#![allow(missing_debug_implementations)]

pub mod checks;
pub mod probe;
#[cfg(feature = "framework")]
pub mod view_model;

pub use dprop_macros::{bindable, dependency_property};
pub use inventory;

#[cfg(feature = "framework")]
pub use crate::__dprop_owned as owned;
pub use crate::engine::handle::Unchecked;
pub use crate::engine::registry::exports::*;
pub use crate::engine::schema::{ClassDef, PropertyDef};
#[cfg(feature = "xaml")]
pub use crate::xaml::derived::{xaml_fields, xaml_variant};
pub use crate::{
    __dprop_known_type as known_type, __dprop_record_type as record_type, __dprop_value_type as value_type,
};
use crate::{Class, DependencyObject, ObjectType, Property, ReadOnly};

pub const fn property<T, A>(def: &'static PropertyDef) -> Property<T, A> {
    Property::new(def)
}

pub const fn read_only<T, A>(property: Property<T, A>) -> Property<T, ReadOnly> {
    property.as_read_only()
}

#[inline]
pub fn construct<C: ObjectType>() -> C {
    C::__wrap(Unchecked(DependencyObject::construct(Class::of::<C>())))
}

#[inline]
pub fn fields<F: 'static>(object: &DependencyObject) -> &F {
    object.fields()
}

pub fn debug(object: &DependencyObject, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
    std::fmt::Debug::fmt(object, f)
}
