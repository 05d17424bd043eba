//! What one change has yet to do.

use std::any::Any;
use std::cell::Cell;
use std::collections::{BTreeMap, VecDeque};
use std::rc::{Rc, Weak};

use super::job::{Cause, Job, Queued, Step, Wave};
use super::watchdog::{CutOff, Watchdog};
use crate::engine::schema::{AnyProperty, Error};
use crate::engine::store::{DependencyObject, Displaced, Expression, Rank, Sheet, Task, WeakObject};

/// Queues this long are given back after use.
pub(super) const KEPT_CAPACITY: usize = 8192;

pub(super) type Panic = Box<dyn Any + Send>;

/// The addresses of a setter's object and sheet, and its rank.
type SetterKey = (usize, usize, Rank);

/// The work of the first phase. It keeps no object alive.
pub(super) struct Queues {
    /// Those before `done` have run, and stay as the history from which a loop is told.
    jobs: Vec<Queued>,
    done: usize,
    /// A stack, so that a subtree is finished before its sibling is begun.
    waves: Vec<(WeakObject, Wave, Cause)>,
    late: VecDeque<Queued>,
    running: Cause,
    watchdog: Watchdog,
    /// A buffer has grown or is large, so the end of the change must see to it.
    pub needs_care: bool,
}

/// What remains to be seen to once the first phase is over. Most changes have none of it.
pub(super) struct Leftovers {
    /// For after the listeners have been told.
    pub afterwards: VecDeque<Job>,
    /// What the change has written beyond its own property, to be put back if it fails.
    pub undo: Vec<(WeakObject, AnyProperty, Displaced)>,
    /// The expressions of setters that the change has taken off. One that comes back remembers what it did.
    pub retired: BTreeMap<SetterKey, (Rc<dyn Expression>, Rc<Sheet>)>,
    /// The error for the caller, if there is one who can take the change back.
    pub failure: Option<Error>,
    pub diagnostics: Vec<Error>,
    pub panic: Option<Panic>,
}

/// What comes next in the first phase.
pub(super) enum Next {
    Step(Step),
    /// The job that would come next is part of a loop, and has been passed over.
    Loop(Box<(Error, CutOff)>),
    Nothing,
}

impl Queues {
    pub const fn new() -> Self {
        Self {
            jobs: Vec::new(),
            done: 0,
            waves: Vec::new(),
            late: VecDeque::new(),
            running: Cause { index: 0, chain: 0 },
            watchdog: Watchdog::new(),
            needs_care: false,
        }
    }

    /// A task is queued only once by the change at one `depth`.
    #[inline(always)]
    pub fn push_task(&mut self, task: Weak<dyn Task>, depth: u32) {
        let Some(alive) = task.upgrade() else { return };
        let stamp = alive.stamp();
        if stamp.queued_at.replace(depth as u16) == depth as u16 {
            return;
        }
        if stamp.is_late.get() || self.jobs.len() == self.jobs.capacity() {
            return self.push(Job::Task(task), stamp.is_late.get());
        }
        self.jobs.push(Queued { job: Job::Task(task), cause: self.running });
    }

    #[inline(never)]
    pub fn push(&mut self, job: Job, is_late: bool) {
        let queued = Queued { job, cause: self.running };
        self.needs_care |=
            if is_late { self.late.len() == self.late.capacity() } else { self.jobs.len() == self.jobs.capacity() };
        if is_late { self.late.push_back(queued) } else { self.jobs.push(queued) }
    }

    #[inline]
    pub fn push_wave(&mut self, object: &DependencyObject, wave: Wave) {
        let is_same = |(last, step, _): &(WeakObject, Wave, _)| {
            last.address() == object.address() && std::ptr::fn_addr_eq(*step, wave)
        };
        if !self.waves.last().is_some_and(is_same) {
            self.needs_care |= self.waves.len() == self.waves.capacity();
            self.waves.push((object.weak(), wave, self.running));
        }
    }

    #[inline]
    pub fn chain(&self) -> u32 {
        self.running.chain
    }

    /// Ordinary jobs come first, so that an object has taken its styles before its values travel on.
    #[inline(always)]
    pub fn next(&mut self, change: &Cell<u64>) -> Next {
        loop {
            if let Some(queued) = self.jobs.get(self.done) {
                self.running = Cause { index: self.done as u32, chain: queued.cause.chain + 1 };
                self.done += 1;
                if self.watchdog.is_due(self.running)
                    && let Some(found) = self.watchdog.inspect(&self.jobs, self.running, change.get())
                {
                    return Next::Loop(Box::new(found));
                }
                if let Some(step) = queued.job.start() {
                    return Next::Step(step);
                }
            } else if let Some((object, wave, cause)) = self.waves.pop() {
                self.running = cause;
                if let Some(object) = object.upgrade() {
                    return Next::Step(Step::Wave(object, wave));
                }
            } else if let Some(queued) = self.late.pop_front() {
                self.needs_care |= self.jobs.len() == self.jobs.capacity();
                self.jobs.push(queued);
            } else {
                self.jobs.clear();
                (self.done, self.running, self.watchdog) = (0, Cause::default(), Watchdog::new());
                return Next::Nothing;
            }
        }
    }

    #[inline(always)]
    pub fn room(&self) -> usize {
        self.jobs.capacity() + self.waves.capacity() + self.late.capacity()
    }
}

impl Leftovers {
    pub const fn new() -> Self {
        Self {
            afterwards: VecDeque::new(),
            undo: Vec::new(),
            retired: BTreeMap::new(),
            failure: None,
            diagnostics: Vec::new(),
            panic: None,
        }
    }

    pub fn fail(&mut self, error: Error) {
        match &self.failure {
            None => self.failure = Some(error),
            Some(first) if *first == error => {}
            Some(_) => self.diagnostics.push(error),
        }
    }
}
