//! Describing the value types that are handles, or lists of them.

use super::{ObjectType, Unchecked};
use crate::engine::schema::{Class, HandleType, HandlesType, TypeInfo};
use crate::engine::value::Raw;

/// What the macros probe a value type for.
pub trait Handles: 'static {
    fn describe(ty: &mut TypeInfo);
}

impl<C: ObjectType> Handles for Vec<C> {
    fn describe(ty: &mut TypeInfo) {
        ty.handles = Some(HandlesType {
            class: Class::of::<C>(),
            wrap: |objects| Raw::new(objects.into_iter().map(Unchecked).map(C::__wrap).collect::<Self>()),
            unwrap: |raw| raw.with(|handles: &Self| handles.iter().map(|handle| handle.as_object().clone()).collect()),
        });
    }
}

impl TypeInfo {
    pub(crate) fn of_class<C: ObjectType>() -> Self {
        let mut ty = Self::of::<C>();
        ty.handle = Some(HandleType {
            class: Class::of::<C>(),
            wrap: |object| Raw::new(C::__wrap(Unchecked(object))),
            unwrap: |raw| raw.with(|handle: &C| handle.as_object().clone()),
        });
        ty
    }
}
