//! A binding's way back to its source: typing, edits that wait, and validation.

mod markup;
mod read_only;
mod support;
mod typing;
mod validation;
mod waiting;
