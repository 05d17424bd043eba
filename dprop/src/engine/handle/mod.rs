//! Typed handles to objects, and what takes one as an argument: metadata and observers. This floor imports from `host`,
//! `pipeline` and those below them.

mod metadata;
mod observe;
mod remote;
mod traits;
mod types;

pub use metadata::Metadata;
pub use traits::{IsA, New, ObjectType, Unchecked, WeakRef};
pub use types::Handles;
