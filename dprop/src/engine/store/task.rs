//! Work that depends on something, and is done again when that changes.

use std::cell::Cell;
use std::rc::{Rc, Weak};

use super::Roster;

/// Something that brings itself up to date when woken. Running it when nothing has changed must do no harm.
pub(crate) trait Task {
    fn run(self: Rc<Self>);

    fn stamp(&self) -> &Stamp;

    /// The properties it writes, for the error that lists a loop.
    fn subjects(&self) -> Vec<String> {
        Vec::new()
    }
}

/// What the queues note on a task.
#[derive(Default)]
pub(crate) struct Stamp {
    /// The nesting depth of the change that has queued it, or zero. It keeps a task from being queued twice.
    pub queued_at: Cell<u16>,
    /// The low bits of the number of the last nested change in which it ran.
    pub ran_nested_in: Cell<u32>,
    /// It waits until ordinary jobs and inheritance have nothing left to do.
    pub is_late: Cell<bool>,
    /// Something has woken it that may have changed *where* it must read, and not only what it finds there.
    pub must_look_again: Cell<bool>,
}

impl Stamp {
    pub fn late() -> Self {
        Self { is_late: Cell::new(true), ..Self::default() }
    }
}

/// A task that waits for something to change.
#[derive(Clone)]
pub(crate) struct Dependent {
    pub task: Weak<dyn Task>,
    /// It only takes the value from there, so a change leaves all else that it depends on as it is.
    pub takes_only_value: bool,
}

/// The dependents of something that is not a property, such as a resource or an object's place in the tree.
pub(crate) type Signal = Roster<Dependent>;
