//! WPF's dependency property system for Rust.
