//! What is known of classes, properties and value types. All of it is immutable once registered, and shared between
//! threads. This floor imports only from `value`.

mod above;
mod any_property;
mod class;
mod default_value;
mod error;
mod event;
mod flags;
mod hook;
mod info;
mod known_types;
mod meta;
mod property;
mod property_def;
mod shape;
mod source;
mod text_reader;
mod type_info;
mod value;

pub(crate) use above::{Above, Engine, Object};
pub use class::{Class, ClassDef};
pub(crate) use class::{ClassInfo, FieldsMaker, Init, Owner};
pub(crate) use default_value::DefaultValue;
pub use error::{Error, ErrorKind};
pub(crate) use event::Event;
pub use event::{Change, Subscription};
pub use flags::{Flags, UpdateSource};
pub(crate) use hook::Hook;
pub(crate) use info::{Equal, Info, Validator, flowing_properties};
pub(crate) use known_types::KnownTypes;
pub(crate) use meta::Meta;
pub use property::{Property, ReadOnly, ReadWrite, Writable};
pub(crate) use property_def::Concerns;
pub use property_def::{AnyProperty, PropertyDef};
#[cfg(feature = "xaml")]
pub(crate) use shape::HasDefault;
pub(crate) use shape::{Field, Shape, Variant};
pub use source::ValueSource;
pub(crate) use text_reader::TextReader;
pub use type_info::TypeInfo;
pub(crate) use type_info::{HandleType, HandlesType};
#[cfg(feature = "framework")]
pub(crate) use type_info::{HoldsChild, HoldsChildren};
pub use value::Value;
