//! Runs the examples in the manual as doctests.

#[doc = include_str!("../../docs/declaring.md")]
mod declaring {}
