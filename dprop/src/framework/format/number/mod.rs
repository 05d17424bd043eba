//! Numbers. Every type goes through a `Decimal`, so formats are written once and rounding is exact.

mod custom;
mod decimal;
mod digits;
mod format;
mod section;
mod standard;
mod types;

pub(super) use format::NumberFormat;
pub(super) use standard::is_standard;
pub(crate) use types::NumberType;
