//! Values with their type erased: [`Raw`] inside the engine, and [`Value`] for access by name.

mod erased;
mod raw;
mod types;

pub use erased::Value;
pub(crate) use raw::{Primitive, Raw, from_bits, is_inline, to_bits};
pub(crate) use types::Types;
pub use types::{Handles, TypeInfo};
