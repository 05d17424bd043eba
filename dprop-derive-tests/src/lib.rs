//! dprop, tested as a user's crate.

#![forbid(unsafe_code)]

pub mod replay;
