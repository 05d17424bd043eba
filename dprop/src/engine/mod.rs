//! The small runtime that resolves value precedence. It imports nothing from the rest of the crate.
//!
//! The engine knows ranked sources and nothing of styles, bindings or clocks. Those feed it through [`source`], and
//! run as [`settle::Task`]s.

// The interface in `source` has no caller in a build without the framework.
#![cfg_attr(not(feature = "framework"), allow(dead_code))]

pub mod diagnostics;
pub(crate) mod error;
pub(crate) mod explain;
pub(crate) mod host;
pub(crate) mod object;
pub(crate) mod pipeline;
pub mod registry;
pub(crate) mod schema;
pub(crate) mod settle;
pub(crate) mod source;
pub(crate) mod store;
pub(crate) mod value;
