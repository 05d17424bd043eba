//! What is wrong with the values in a form. It imports from the engine only.
//!
//! A binding that has found something wrong keeps a [`Report`] on its target. Each object's `tally` publishes its reports
//! as the [`Validation`] properties, and passes on to its parent whether it is valid.

mod properties;
mod tally;

pub use properties::{Validation, ValidationError};
pub(crate) use tally::Report;
