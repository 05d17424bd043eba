//! What is known of classes and properties. All of it is immutable once registered, and shared between threads.

mod any_property;
mod class;
mod flags;
mod info;
mod metadata;
mod property;

pub(crate) use any_property::ALWAYS;
pub use any_property::{AnyProperty, PropertyDef};
pub use class::{Class, ClassDef};
pub(crate) use class::{ClassInfo, FieldsMaker, Init};
pub use flags::{Flags, UpdateSource};
pub(crate) use info::{Equal, Info, Owner, Validator};
pub use metadata::Metadata;
pub(crate) use metadata::{ChangedCallback, Meta};
pub use property::{Property, ReadOnly, ReadWrite, Writable};
