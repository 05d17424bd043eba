//! The macros of dprop.
