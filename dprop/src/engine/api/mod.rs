//! What users call on an object. This is the top floor, and may import from all the others.

mod access;
mod by_name;
mod debug;
mod explain;
mod journal;
mod tree;

pub use explain::{Contender, Explanation, Stage, StageKind};
pub use journal::Journal;
