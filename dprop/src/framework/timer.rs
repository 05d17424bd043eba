//! Waiting on the host's clock. The clock drives this file, so those who wait need know nothing of animations.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::rc::Weak;
use std::time::Duration;

use crate::engine::settle::{self, Job};
use crate::engine::store::Task;

/// When a timer ends, and a serial number that tells it from others which end then.
type Deadline = (Duration, u64);

struct Timers {
    /// It stands still while nothing waits.
    now: Duration,
    started: u64,
    waiting: BTreeMap<Deadline, Weak<dyn Task>>,
    clock: Option<Weak<dyn Task>>,
}

thread_local! {
    static TIMERS: RefCell<Timers> =
        const { RefCell::new(Timers { now: Duration::ZERO, started: 0, waiting: BTreeMap::new(), clock: None }) };
}

/// Once the thread is ending, nothing waits.
fn with<R: Default>(action: impl FnOnce(&mut Timers) -> R) -> R {
    TIMERS.try_with(|timers| action(&mut timers.borrow_mut())).unwrap_or_default()
}

/// Wakes a task when its time has passed, unless it is dropped first.
pub(crate) struct Timer(Deadline);

impl Timer {
    /// Must be called within a change.
    pub fn start(delay: Duration, task: Weak<dyn Task>) -> Self {
        Self(with(|timers| {
            timers.clock.iter().for_each(|clock| settle::afterwards(Job::Task(clock.clone())));
            timers.started += 1;
            let deadline = (timers.now.saturating_add(delay), timers.started);
            timers.waiting.insert(deadline, task);
            deadline
        }))
    }

    pub fn has_ended(&self) -> bool {
        !with(|timers| timers.waiting.contains_key(&self.0))
    }
}

impl Drop for Timer {
    fn drop(&mut self) {
        with(|timers| timers.waiting.remove(&self.0));
    }
}

/// `clock` runs after each change that starts a timer.
pub(crate) fn set_clock(clock: Weak<dyn Task>) {
    with(|timers| timers.clock = Some(clock));
}

pub(crate) fn is_any_waiting() -> bool {
    with(|timers| !timers.waiting.is_empty())
}

/// Must be called within a change.
pub(crate) fn advance(elapsed: Duration) {
    with(|timers| {
        timers.now = if timers.waiting.is_empty() { Duration::ZERO } else { timers.now.saturating_add(elapsed) };
        while let Some(first) = timers.waiting.first_entry().filter(|first| first.key().0 <= timers.now) {
            settle::resume(first.remove());
        }
    });
}
