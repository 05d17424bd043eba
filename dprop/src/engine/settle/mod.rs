//! Carrying a change through to its end, without recursion.
//!
//! Every change runs inside [`run`], in two phases. First it propagates: queued jobs and inheritance waves publish
//! values until nothing is left to do. Only then are listeners told, of whatever really differs. So they never see a
//! value that was only passed through. A change made by user code in either phase is a nested `run` with queues of its
//! own, and has settled when it returns.

mod change;
mod level;
mod notices;
mod roster;
mod runtime;
mod task;
mod watchdog;

pub(crate) use change::*;
pub(crate) use level::Wave;
pub(crate) use notices::{Event, is_untold, next_serial, notify};
pub(crate) use roster::{Ledger, Roster, Ticket};
pub(crate) use task::{Job, Signal, Stamp, Task};
#[cfg(feature = "framework")]
pub(crate) use {
    task::{Tracker, Watches},
    watchdog::MAX_ROUNDS,
};
