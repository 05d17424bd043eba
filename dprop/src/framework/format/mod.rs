//! Formats and cultures: text from values, and values from that text. It imports from the engine only.
//!
//! A [`Format`] is text with fields in it. A field's `Specifier`, such as `N2` or `d`, means nothing until it meets a
//! value, whose `Kind` says whether `number`, `date` or `duration` applies it. Each of those prints and reads.

#[cfg(feature = "chrono")]
mod chrono;
mod composite;
mod culture;
mod date;
mod duration;
#[cfg(feature = "jiff")]
mod jiff;
mod kind;
mod limits;
#[cfg(feature = "locales")]
mod locales;
mod members;
mod number;
mod scan;
mod specifier;
mod symbols;
mod variants;

pub use composite::Format;
pub use culture::Culture;
pub(crate) use date::add_as_date;
pub use date::{DateLike, DateParts};
#[cfg(feature = "xaml")]
pub(crate) use duration::read_time_span;
pub(crate) use kind::Kind;
#[cfg(feature = "xaml")]
pub(crate) use limits::MAX_TEXT;
pub(crate) use members::time_member;
pub(crate) use specifier::{Specifier, lacks_display};
pub use symbols::{DateSymbols, NumberSymbols};
#[cfg(feature = "xaml")]
pub(crate) use variants::Variants;
