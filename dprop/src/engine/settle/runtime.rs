use std::any::Any;
use std::cell::{Cell, RefCell, RefMut};
use std::mem::{ManuallyDrop, swap, take};
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::rc::Weak;

use super::level::{Level, Step};
use super::notices::Notices;
use super::watchdog::loop_error;
use super::{Job, Task, Wave};
use crate::engine::diagnostics;
use crate::engine::error::Error;
use crate::engine::object::DependencyObject;

/// How deep writes may be nested in callbacks.
const MAX_DEPTH: u16 = 128;

pub(super) struct Runtime {
    depth: Cell<u16>,
    changes_begun: Cell<u64>,
    /// Set when a write was nested too deep. Until the callbacks have unwound, they may not start over, which would
    /// take exponential time where each writes twice.
    overflowed: Cell<bool>,
    /// Whether anything has been put in `level`.
    is_used: Cell<bool>,
    /// The thread is shutting down, so no buffer may be left behind.
    is_closing: Cell<bool>,
    level: RefCell<Level>,
    /// By depth: the levels of the enclosing changes, and beyond those spare ones.
    parked: RefCell<Vec<Level>>,
    pub notices: Notices,
}

thread_local! {
    /// Has no destructor, so that objects can still be used while other thread-locals are dropped.
    static RUNTIME: ManuallyDrop<Runtime> = const {
        ManuallyDrop::new(Runtime {
            depth: Cell::new(0),
            changes_begun: Cell::new(0),
            overflowed: Cell::new(false),
            is_used: Cell::new(false),
            is_closing: Cell::new(false),
            level: RefCell::new(Level::new()),
            parked: RefCell::new(Vec::new()),
            notices: Notices::new(),
        })
    };
    static JANITOR: Janitor = const { Janitor };
}

struct Janitor;

impl Drop for Janitor {
    fn drop(&mut self) {
        with(|runtime| {
            runtime.is_closing.set(true);
            runtime.free_buffers();
        });
    }
}

#[inline]
pub(super) fn with<R>(action: impl FnOnce(&Runtime) -> R) -> R {
    RUNTIME.with(|runtime| action(runtime))
}

/// Makes a change and settles it, unless it is nested too deep in callbacks.
#[inline]
pub(crate) fn run<R>(change: impl FnOnce() -> Result<R, Error>) -> Result<R, Error> {
    with(|runtime| if runtime.depth.get() > 0 { runtime.admit() } else { Ok(()) })?;
    force(change)
}

/// Makes a change that cannot be refused, and settles it.
///
/// A panic in user code does not stop the settling. It is passed on at the end, with every object in order.
#[inline]
pub(crate) fn force<R>(change: impl FnOnce() -> R) -> R {
    let outer = with(Runtime::enter);
    let result = catch_unwind(AssertUnwindSafe(change));
    let panic = with(|runtime| runtime.leave(outer));
    match (result, panic) {
        (Ok(result), None) => result,
        (Err(panic), _) | (_, Some(panic)) => resume_unwind(panic),
    }
}

/// Runs the first phase now, so that the caller can take its change back before anyone is told of it.
#[inline]
pub(crate) fn propagate() -> Result<(), Error> {
    with(|runtime| {
        if !runtime.is_used.get() {
            return Ok(());
        }
        runtime.propagate();
        runtime.level().failure.take().map_or(Ok(()), Err)
    })
}

/// Stays the same for as long as one change runs with none nested in it.
pub(crate) fn changes_begun() -> u64 {
    with(|runtime| runtime.changes_begun.get())
}

pub(crate) fn schedule(job: Job) {
    match job {
        Job::Task(task) => wake(&task),
        Job::Call { is_late, .. } => with(|runtime| runtime.level().push(job, is_late)),
    }
}

#[inline]
pub(super) fn wake(task: &Weak<dyn Task>) {
    let Some(alive) = task.upgrade() else { return };
    let stamp = alive.stamp();
    with(|runtime| {
        if stamp.queued_at.replace(runtime.depth.get()) != runtime.depth.get() {
            runtime.level().push(Job::Task(task.clone()), stamp.is_late);
        }
    });
}

pub(crate) fn spread(object: &DependencyObject, wave: Wave) {
    with(|runtime| runtime.level().push_wave(object, wave));
}

/// Queues a job for when the listeners have been told.
pub(crate) fn afterwards(job: Job) {
    with(|runtime| runtime.level().afterwards.push_back(job));
}

/// Raises a diagnostic, once the change has settled.
pub(crate) fn report(error: Error) {
    with(|runtime| runtime.level().diagnostics.push(error));
}

/// Fails the change. If its caller can, it takes the change back and returns the error; else that is a diagnostic.
pub(crate) fn fail(error: Error) {
    with(|runtime| runtime.level().fail(error));
}

/// What a nested change must put back.
#[derive(Clone, Copy)]
struct Outer {
    was_used: bool,
    first_notice: usize,
}

impl Runtime {
    #[inline]
    fn level(&self) -> RefMut<'_, Level> {
        debug_assert!(self.depth.get() > 0, "work is queued outside a change");
        self.is_used.set(true);
        self.level.borrow_mut()
    }

    fn admit(&self) -> Result<(), Error> {
        if self.depth.get() < MAX_DEPTH && !self.overflowed.get() {
            return Ok(());
        }
        self.overflowed.set(true);
        Err(loop_error(format_args!("writes in callbacks are nested {MAX_DEPTH} deep"), &self.notices.in_delivery()))
    }

    #[inline]
    fn enter(&self) -> Outer {
        let outer = Outer { was_used: self.is_used.replace(false), first_notice: self.notices.len() };
        if outer.was_used {
            self.swap_parked();
        }
        self.depth.set(self.depth.get() + 1);
        self.changes_begun.set(self.changes_begun.get() + 1);
        outer
    }

    fn swap_parked(&self) {
        let (mut parked, depth) = (self.parked.borrow_mut(), usize::from(self.depth.get()));
        if parked.len() <= depth {
            parked.resize_with(depth + 1, Level::new);
        }
        swap(&mut *self.level.borrow_mut(), &mut parked[depth]);
    }

    fn leave(&self, outer: Outer) -> Option<Box<dyn Any + Send>> {
        let mut outcome = None;
        if self.is_used.get() || self.notices.len() > outer.first_notice {
            self.finish(outer.first_notice);
            if self.is_used.get() {
                let mut level = self.level();
                if level.panic.is_some() || level.failure.is_some() || !level.diagnostics.is_empty() {
                    outcome = Some((level.panic.take(), level.failure.take(), take(&mut level.diagnostics)));
                }
            }
            let _ = JANITOR.try_with(|_| {});
        }
        self.depth.set(self.depth.get() - 1);
        self.is_used.set(outer.was_used);
        if outer.was_used {
            self.swap_parked();
        }
        if self.depth.get() <= 1 {
            self.overflowed.set(false);
            if self.is_closing.get() && self.depth.get() == 0 {
                self.free_buffers();
            }
        }
        let (panic, failure, diagnostics) = outcome?;
        failure.iter().chain(&diagnostics).for_each(diagnostics::emit);
        panic
    }

    fn finish(&self, first_notice: usize) {
        loop {
            if self.is_used.get() {
                self.propagate();
            }
            self.notices.deliver_from(first_notice, self);
            if !self.is_used.get() {
                return;
            }
            let Some(job) = self.level().afterwards.pop_front() else { return };
            self.guarded(|| Step::of(&job).into_iter().for_each(Step::run));
        }
    }

    fn propagate(&self) {
        loop {
            let Some(step) = self.level.borrow_mut().next() else { return };
            self.guarded(|| step.run());
        }
    }

    /// Keeps the first panic for the end of the change.
    #[inline]
    pub fn guarded(&self, action: impl FnOnce()) {
        if let Err(panic) = catch_unwind(AssertUnwindSafe(action)) {
            let first = self.level().panic.take();
            self.level().panic = Some(first.unwrap_or(panic));
        }
    }

    fn free_buffers(&self) {
        self.level.replace(Level::new());
        self.parked.take();
        self.notices.free_buffer();
    }
}
