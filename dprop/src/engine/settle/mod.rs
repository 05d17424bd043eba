//! Carrying a change through to its end, without recursion. This floor imports from `store` and those below it.
//!
//! Every change runs inside [`run`], in two phases. First it propagates: queued jobs and inheritance waves publish
//! values until nothing is left to do. Only then are listeners told, of whatever really differs. So they never see a
//! value that was only passed through. A change made by user code in either phase is a nested `run` with queues of its
//! own, and has settled when it returns.

mod change;
mod job;
mod marks;
mod notices;
mod queues;
mod runtime;
mod schedule;
mod watchdog;

pub(crate) use change::{force, join_or_force, propagate, require_room, run, run_or_report};
pub(crate) use job::Job;
pub(crate) use marks::{Listening, Marks, is_host_listening, mark, mark_at_once, mark_change};
#[cfg(feature = "xaml")]
pub(crate) use notices::object_in_callback;
pub(crate) use notices::{is_untold, next_serial, notify, notify_last};
pub(crate) use runtime::{change_id, guarded, keep_room, may_be_looping, steadily, watch_for_changes};
pub(crate) use schedule::*;
pub(crate) use watchdog::MAX_ROUNDS;
