//! Where an object keeps its values. Nothing here runs user code: whatever is displaced is handed back, to be dropped
//! once the store is no longer borrowed.
//!
//! A read looks in this order, and only the first two cost memory per object:
//! 1. [`Slots`]: a few local primitives, inside the object itself;
//! 2. [`Entry`]s: every other value that differs from what the rest would give;
//! 3. [`Sheet`]s, shared by all objects with the same style or template;
//! 4. the [`Heritage`], shared by a subtree;
//! 5. the default.

mod entry;
mod heritage;
mod map;
mod sheet;
mod slots;
mod values;

pub(crate) use entry::{Current, Entry, Local, Sources};
pub(crate) use heritage::{Heritage, Inherited};
pub(crate) use map::PropertyMap;
#[cfg(feature = "framework")]
pub(crate) use sheet::{Feed, Setter};
pub(crate) use sheet::{Layer, Sheet};
pub(crate) use slots::Slots;
pub(crate) use values::{Candidate, Values};
