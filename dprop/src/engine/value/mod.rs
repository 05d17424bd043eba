//! A value with its type erased. This floor imports nothing.

mod boxed;
mod primitive;
pub(crate) mod quote;
mod raw;

pub(crate) use boxed::hash_of;
pub(crate) use primitive::Primitive;
pub(crate) use raw::Raw;
