//! Dates and times of day, in the Gregorian calendar.

mod format;
mod parts;
mod pattern;
mod print;
mod read;
mod types;

pub(super) use format::DateFormat;
pub use parts::DateParts;
pub(super) use pattern::Pattern;
pub use types::DateLike;
pub(crate) use types::{DateType, add_as_date};
