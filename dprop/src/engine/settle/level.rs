use std::cell::RefCell;
use std::collections::{BTreeMap, VecDeque};
use std::mem::take;
use std::rc::Rc;

use super::runtime::Panic;
use super::watchdog::{CutOff, Watchdog};
use super::{Job, Task};
use crate::engine::error::Error;
use crate::engine::object::{DependencyObject, WeakObject};
use crate::engine::pipeline::Displaced;
use crate::engine::schema::AnyProperty;
use crate::engine::source::ValueSource;
use crate::engine::store::Layer;

/// Queues this long are given back after use.
pub(super) const KEPT_CAPACITY: usize = 8192;

/// One step of inheritance.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Wave {
    Receive,
    Bequeath,
}

pub(super) type Undo = (WeakObject, AnyProperty, Displaced);

/// The addresses of the object and the sheet, and the layer's rank. Its expressions keep both addresses taken.
pub(crate) type ShelfKey = (usize, usize, (ValueSource, u32));

pub(super) struct Queued {
    pub job: Job,
    pub cause: Cause,
}

/// The job in whose run something was queued.
#[derive(Clone, Copy, Default)]
pub(super) struct Cause {
    /// Its index in [`Level::jobs`].
    pub index: u32,
    /// How many jobs led up to here. With zero, it was the change itself.
    pub chain: u32,
}

pub(super) enum Step {
    Task(Rc<dyn Task>),
    Call(DependencyObject, AnyProperty, fn(&DependencyObject, AnyProperty)),
    Wave(DependencyObject, Wave),
}

impl Step {
    #[inline]
    pub fn of(job: &Job) -> Option<Self> {
        match job {
            Job::Task(task) => task.upgrade().inspect(|task| task.stamp().queued_at.set(0)).map(Self::Task),
            Job::Call { object, property, call, .. } => Some(Self::Call(object.upgrade()?, *property, *call)),
        }
    }

    #[inline]
    pub fn run(self) {
        match self {
            Self::Task(task) => {
                let (stamp, run) = (task.stamp(), task.stamp().runs.get().wrapping_add(1));
                stamp.runs.set(run);
                task.clone().run();
                // Its own user code has made it run meanwhile, so it may have stored an older result on top.
                if stamp.runs.get() != run {
                    super::wake(&Rc::downgrade(&task));
                }
            }
            Self::Call(object, property, call) => call(&object, property),
            Self::Wave(object, Wave::Receive) => object.receive_heritage(),
            Self::Wave(object, Wave::Bequeath) => object.bequeath(),
        }
    }
}

/// The queues of one change. They keep no object alive.
pub(super) struct Level {
    /// Those before `done` have run, and stay as the history from which a loop is told.
    jobs: Vec<Queued>,
    done: usize,
    /// A stack, so that a subtree is finished before its sibling is begun.
    waves: Vec<(WeakObject, Wave, Cause)>,
    late: VecDeque<Queued>,
    /// For after the listeners have been told.
    pub afterwards: VecDeque<Job>,
    running: Cause,
    watchdog: Watchdog,
    /// What the change has written beyond its own property, to be put back if it fails.
    pub undo: Vec<Undo>,
    /// Layers with expressions that the change has taken off. One that comes back remembers what it did.
    pub shelf: BTreeMap<ShelfKey, Layer>,
    /// The error for the caller, if there is one who can take the change back.
    pub failure: Option<Error>,
    pub diagnostics: Vec<Error>,
    pub panic: Option<Panic>,
}

impl Level {
    pub const fn new() -> Self {
        Self {
            jobs: Vec::new(),
            done: 0,
            waves: Vec::new(),
            late: VecDeque::new(),
            afterwards: VecDeque::new(),
            running: Cause { index: 0, chain: 0 },
            watchdog: Watchdog::new(),
            undo: Vec::new(),
            shelf: BTreeMap::new(),
            failure: None,
            diagnostics: Vec::new(),
            panic: None,
        }
    }

    #[inline]
    pub fn push(&mut self, job: Job, is_late: bool) {
        let queued = Queued { job, cause: self.running };
        if is_late { self.late.push_back(queued) } else { self.jobs.push(queued) }
    }

    pub fn push_wave(&mut self, object: &DependencyObject, wave: Wave) {
        if self.waves.last().is_none_or(|(last, kind, _)| last.address() != object.address() || *kind != wave) {
            self.waves.push((object.weak(), wave, self.running));
        }
    }

    #[inline]
    pub fn chain(&self) -> u32 {
        self.running.chain
    }

    pub fn fail(&mut self, error: Error) {
        match &self.failure {
            None => self.failure = Some(error),
            Some(first) if *first == error => {}
            Some(_) => self.diagnostics.push(error),
        }
    }

    /// Ordinary jobs come first, so that an object has taken its styles before its values travel on.
    #[inline]
    pub fn next(&mut self, cut_off: &RefCell<Vec<CutOff>>) -> Option<Step> {
        loop {
            if let Some(queued) = self.jobs.get(self.done) {
                self.running = Cause { index: self.done as u32, chain: queued.cause.chain + 1 };
                self.done += 1;
                if self.watchdog.is_due(self.running) && self.is_in_loop(cut_off) {
                    continue;
                }
                if let Some(step) = Step::of(&self.jobs[self.done - 1].job) {
                    return Some(step);
                }
            } else if let Some((object, wave, cause)) = self.waves.pop() {
                self.running = cause;
                if let Some(object) = object.upgrade() {
                    return Some(Step::Wave(object, wave));
                }
            } else if let Some(queued) = self.late.pop_front() {
                self.jobs.push(queued);
            } else {
                self.forget_history();
                return None;
            }
        }
    }

    #[cold]
    fn is_in_loop(&mut self, cut_off: &RefCell<Vec<CutOff>>) -> bool {
        let Some((error, cut)) = self.watchdog.inspect(&self.jobs, self.running) else { return false };
        // This resets the stamp of the task that is passed over.
        Step::of(&cut.job);
        cut_off.borrow_mut().retain(|earlier| earlier.job.identity() != cut.job.identity());
        cut_off.borrow_mut().push(cut);
        self.fail(error);
        true
    }

    fn forget_history(&mut self) {
        self.jobs.clear();
        (self.done, self.running, self.watchdog) = (0, Cause::default(), Watchdog::new());
    }

    #[inline]
    pub fn is_idle(&self) -> bool {
        self.jobs.is_empty() && self.waves.is_empty() && self.late.is_empty()
    }

    /// Makes it ready for the next change, and returns this one's panic and diagnostics if it had any.
    #[inline]
    pub fn end(&mut self, keeps_room: bool) -> Option<(Option<Panic>, Vec<Error>)> {
        let has_outcome = self.panic.is_some() || self.failure.is_some() || !self.diagnostics.is_empty();
        let errors = |level: &mut Self| level.failure.take().into_iter().chain(take(&mut level.diagnostics)).collect();
        let outcome = has_outcome.then(|| (self.panic.take(), errors(self)));
        let room = self.jobs.capacity() | self.waves.capacity() | self.afterwards.capacity();
        if room >= KEPT_CAPACITY && !keeps_room {
            *self = Self::new();
        }
        outcome
    }
}
