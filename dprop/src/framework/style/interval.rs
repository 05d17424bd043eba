//! The time in which markup is being built, when triggers must not take what they see for final.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::rc::Weak;

#[cfg(feature = "xaml")]
use crate::engine::settle::{self, Job};
use crate::engine::store::Task;

type Due = VecDeque<Weak<dyn Task>>;

thread_local! {
    /// The tasks that are due, during an `Interval`.
    static WAITING: RefCell<Option<Due>> = const { RefCell::new(None) };
}

/// During an interval, lets `add` put a task among those that run at its end. False at any other time.
pub(super) fn postpone(add: impl FnOnce(&mut Due)) -> bool {
    WAITING.try_with(|waiting| waiting.borrow_mut().as_mut().map(add)) == Ok(Some(()))
}

/// While it lives no trigger's actions run, and no condition's one reading counts, since the objects are not finished.
#[cfg(feature = "xaml")]
pub(crate) struct Interval {
    is_outermost: bool,
}

#[cfg(feature = "xaml")]
impl Interval {
    pub fn begin() -> Self {
        let begin = |waiting: &RefCell<Option<_>>| {
            let earlier = waiting.take();
            let is_outermost = earlier.is_none();
            waiting.replace(Some(earlier.unwrap_or_default()));
            is_outermost
        };
        Self { is_outermost: WAITING.try_with(begin).unwrap_or(false) }
    }
}

#[cfg(feature = "xaml")]
impl Drop for Interval {
    fn drop(&mut self) {
        let due = if self.is_outermost { WAITING.take().unwrap_or_default() } else { Due::new() };
        if !due.is_empty() && !std::thread::panicking() {
            settle::force(|| due.into_iter().for_each(|task| settle::afterwards(Job::Task(task))));
        }
    }
}
