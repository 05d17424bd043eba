//! From sources to effective values: pick the base value, evaluate, animate, coerce, validate, publish.
//!
//! A read never resolves anything; it finds what was last published. So a source is changed in one of two ways:
//! - an object's own source is edited, and the property is then [refreshed](DependencyObject::refresh);
//! - before something shared is swapped, each property it touches [expects a change](DependencyObject::expect_change).
//!
//! User code may run, and do anything, wherever the store is not borrowed.

#[cfg(doc)]
use super::object::DependencyObject;

mod held;
mod inherit;
mod publish;
mod read;
mod relay;
mod resolve;
mod sheets;
mod shortcuts;
mod write;

pub(crate) use held::Held;
pub(crate) use write::{Displaced, Write};
