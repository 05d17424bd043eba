//! From sources to effective values. This floor imports from `settle` and those below it.
//!
//! A read never resolves anything; it finds what was last published. So whoever changes a source also publishes:
//! - [`write`] changes the local slot or the current value;
//! - [`sheets`] and [`inherit`] swap something that is shared;
//! - an expression or animator that has a new value asks [`resolve`] to refresh its property.
//!
//! Each passes the value through [`check`], and ends in [`publish`], which queues what follows from it.
//!
//! User code may run, and do anything, wherever the store is not borrowed.

mod check;
mod construct;
mod handover;
mod held;
mod held_list;
mod inherit;
mod moves;
mod publish;
mod read;
mod resolve;
mod sheets;
mod teardown;
mod track;
mod write;

pub(crate) use track::{Tracker, Watches};
pub(crate) use write::{Write, propagate_or_undo, undo_writes, undo_writes_after};
