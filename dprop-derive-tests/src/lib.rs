//! dprop, tested as a user's crate.
