//! What lets the compiler give one well-worded message for a user's mistake. Imports only the public API.
//!
//! Generated code needs the same thing of a type in several places. Where that would repeat an error, one place demands
//! it, and the others go through a [`Probe`] that compiles either way.

mod copies;
mod demands;
mod identifiers;
mod options;
mod probe;

pub use copies::{BindableValue, MemberValue, computed, copy_of};
pub use demands::{Owner, PropertyValue, child, equal, field_default, from_literal};
pub use identifiers::{Shared, readable, writable};
pub use options::Options;
pub use probe::Probe;
