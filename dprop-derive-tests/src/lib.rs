//! dprop, tested as a user's crate.

#![forbid(unsafe_code)]

#[cfg(doctest)]
mod docs;
pub mod markup;
pub mod replay;
