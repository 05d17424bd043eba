//! The thread's stack of changes in progress.

use std::cell::{Cell, RefCell, RefMut};
use std::mem::{ManuallyDrop, swap};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::rc::Weak;

use super::job::Job;
use super::queues::{Leftovers, Panic, Queues};
use super::watchdog::CutOff;
use crate::engine::store::Task;

/// How deep writes may be nested in callbacks.
pub(super) const MAX_DEPTH: u32 = 128;

/// From this depth, or this length of a chain of jobs, a loop is reckoned with.
const SUSPICIOUS: u32 = 16;

// The kinds of things that a change can have pending.
pub(super) const JOBS: u32 = 1;
pub(super) const LEFTOVERS: u32 = 2;
pub(super) const NOTICES: u32 = 4;
/// A loop has been cut off, so each change must look whether it has ended that loop.
pub(super) const BROKEN_LOOPS: u32 = 8;
/// There is a task in the place for the only job.
pub(super) const ONLY_JOB: u32 = 16;
/// Some of the notices are for `changed` callbacks.
pub(super) const CALLBACKS: u32 = 32;
/// There is a change around it to go back to.
const NESTED: u32 = 64;
/// Only in an [`Outer`]: it was in its second phase.
const WAS_TELLING: u32 = 128;
/// There are jobs for the end of the outermost change.
pub(super) const FINAL_JOBS: u32 = 256;
/// What concerns every change, whichever has noted it.
const SHARED: u32 = BROKEN_LOOPS | FINAL_JOBS;

pub(super) struct Runtime {
    depth: Cell<u32>,
    /// What the innermost change has pending.
    pending: Cell<u32>,
    /// That of the innermost change.
    pub change_id: Cell<u64>,
    changes_begun: Cell<u64>,
    /// Whether the innermost change is in its second phase.
    pub is_telling: Cell<bool>,
    /// Set when a write was nested too deep. Until the callbacks have unwound, they may not start over, which would
    /// take exponential time where each writes twice.
    pub overflowed: Cell<bool>,
    /// Large queues are kept for the next change, not given back.
    pub keeps_room: Cell<bool>,
    /// The only job there is, if that is a task. Most changes never have two at once, and so need no queue.
    only_job: Cell<Option<Weak<dyn Task>>>,
    pub queues: RefCell<Queues>,
    pub leftovers: RefCell<Leftovers>,
    /// By depth: those of the enclosing changes, and beyond those spare ones.
    parked: RefCell<Vec<(Queues, Leftovers)>>,
    /// Jobs that are out of date, because a loop was broken at them.
    pub cut_off: RefCell<Vec<CutOff>>,
    /// Jobs for the end of the outermost change. `None` once that has come.
    pub final_jobs: RefCell<Option<Vec<Job>>>,
}

/// What a nested change must put back.
#[derive(Clone, Copy, Default)]
pub(super) struct Outer {
    change_id: u64,
    pending: u32,
}

thread_local! {
    /// Has no destructor, so that objects can still be used while other thread-locals are dropped.
    static RUNTIME: ManuallyDrop<Runtime> = const {
        ManuallyDrop::new(Runtime {
            depth: Cell::new(0),
            pending: Cell::new(0),
            change_id: Cell::new(0),
            changes_begun: Cell::new(0),
            is_telling: Cell::new(false),
            overflowed: Cell::new(false),
            keeps_room: Cell::new(false),
            only_job: Cell::new(None),
            queues: RefCell::new(Queues::new()),
            leftovers: RefCell::new(Leftovers::new()),
            parked: RefCell::new(Vec::new()),
            cut_off: RefCell::new(Vec::new()),
            final_jobs: RefCell::new(Some(Vec::new())),
        })
    };
}

#[inline(always)]
pub(super) fn with<R>(action: impl FnOnce(&Runtime) -> R) -> R {
    RUNTIME.with(
        #[inline(always)]
        |runtime| action(runtime),
    )
}

impl Runtime {
    #[inline(always)]
    pub fn depth(&self) -> u32 {
        self.depth.get()
    }

    #[inline(always)]
    pub fn has(&self, kinds: u32) -> bool {
        self.pending.get() & kinds != 0
    }

    /// Whether the innermost change has anything left to do.
    #[inline(always)]
    pub fn has_pending(&self) -> bool {
        self.has(!NESTED)
    }

    #[inline(always)]
    pub fn note(&self, kinds: u32) {
        debug_assert!(self.depth() > 0, "work is queued outside a change");
        self.pending.set(self.pending.get() | kinds);
    }

    #[inline(always)]
    pub fn clear(&self, kinds: u32) {
        self.pending.set(self.pending.get() & !kinds);
    }

    /// Queues a task, unless this change has it in its queue already.
    #[inline(always)]
    pub fn add_task(&self, task: Weak<dyn Task>) {
        if self.has(JOBS | ONLY_JOB) {
            return self.add_another_task(task);
        }
        self.note(ONLY_JOB);
        std::mem::forget(self.only_job.replace(Some(task)));
    }

    #[inline(never)]
    fn add_another_task(&self, task: Weak<dyn Task>) {
        self.add_jobs().push_task(task, self.depth());
    }

    #[inline(always)]
    pub fn take_only_job(&self) -> Option<Weak<dyn Task>> {
        self.clear(ONLY_JOB);
        self.only_job.take()
    }

    /// The queues, for adding to them.
    #[inline(always)]
    pub fn add_jobs(&self) -> RefMut<'_, Queues> {
        let mut queues = self.queues.borrow_mut();
        if self.has(ONLY_JOB) {
            self.queue_only_job(&mut queues);
        }
        self.note(JOBS);
        queues
    }

    #[inline(never)]
    fn queue_only_job(&self, queues: &mut Queues) {
        self.take_only_job().into_iter().for_each(|task| queues.push_task(task, self.depth()));
    }

    /// For adding to them.
    #[inline]
    pub fn add_leftovers(&self) -> RefMut<'_, Leftovers> {
        self.note(LEFTOVERS);
        self.leftovers.borrow_mut()
    }

    /// Whether another change may be nested in those that are running.
    #[inline(always)]
    pub fn has_room(&self) -> bool {
        self.depth() < MAX_DEPTH && !self.overflowed.get()
    }

    /// Whether work that is queued now will run before the next listener does.
    pub fn is_propagating(&self) -> bool {
        self.depth() > 0 && !self.is_telling.get()
    }

    /// Begins a change, with empty queues.
    #[inline(always)]
    pub fn enter(&self) -> Outer {
        let outer = if self.depth() == 0 { Outer::default() } else { self.park() };
        self.depth.set(self.depth() + 1);
        self.changes_begun.set(self.changes_begun.get() + 1);
        self.change_id.set(self.changes_begun.get());
        outer
    }

    /// Ends the change if it is the outermost and has nothing pending.
    #[inline(always)]
    pub fn try_leave(&self) -> bool {
        let is_done = self.pending.get() == 0;
        if is_done {
            self.depth.set(0);
        }
        is_done
    }

    /// Ends a change that has settled.
    #[inline(always)]
    pub fn leave(&self, outer: Outer) {
        self.depth.set(self.depth() - 1);
        if self.depth() <= 1 {
            self.overflowed.set(false);
        }
        self.is_telling.set(outer.pending & WAS_TELLING != 0);
        if self.has(NESTED) {
            self.change_id.set(outer.change_id);
            self.swap_parked(outer.pending);
            self.pending.set((self.pending.get() & SHARED) | (outer.pending & !(SHARED | WAS_TELLING)));
        }
    }

    #[inline(never)]
    fn park(&self) -> Outer {
        if self.has(ONLY_JOB) {
            drop(self.add_jobs());
        }
        let pending = self.pending.replace((self.pending.get() & SHARED) | NESTED);
        self.swap_parked(pending);
        Outer {
            change_id: self.change_id.get(),
            pending: pending | if self.is_telling.take() { WAS_TELLING } else { 0 },
        }
    }

    #[inline(always)]
    fn swap_parked(&self, pending: u32) {
        if pending & (JOBS | LEFTOVERS) != 0 {
            self.swap_queues();
        }
    }

    #[inline(never)]
    fn swap_queues(&self) {
        let (mut parked, depth) = (self.parked.borrow_mut(), self.depth() as usize);
        if parked.len() <= depth {
            parked.resize_with(depth + 1, || (Queues::new(), Leftovers::new()));
        }
        swap(&mut *self.queues.borrow_mut(), &mut parked[depth].0);
        swap(&mut *self.leftovers.borrow_mut(), &mut parked[depth].1);
    }

    /// Keeps the first panic for the end of the change.
    #[inline(always)]
    pub fn guarded<R>(&self, action: impl FnOnce() -> R) -> Option<R> {
        catch_unwind(AssertUnwindSafe(action)).map_err(|panic| self.keep_panic(panic)).ok()
    }

    #[cold]
    fn keep_panic(&self, panic: Panic) {
        let first = self.add_leftovers().panic.take();
        let kept = first.unwrap_or(panic);
        self.add_leftovers().panic = Some(kept);
    }

    /// No change may be in progress.
    pub fn free_buffers(&self) {
        self.queues.replace(Queues::new());
        self.leftovers.replace(Leftovers::new());
        self.parked.take();
        self.cut_off.take();
    }
}

/// Runs user code whose panic must not cut short the work around it. The panic is passed on when the change ends.
#[inline(always)]
pub(crate) fn guarded<R>(action: impl FnOnce() -> R) -> Option<R> {
    catch_unwind(AssertUnwindSafe(action)).map_err(|panic| with(|runtime| runtime.keep_panic(panic))).ok()
}

#[inline(always)]
pub(super) fn changes_begun() -> u64 {
    with(|runtime| runtime.changes_begun.get())
}

/// Runs `compute`, and says whether user code in it made a change, which may have outdated the result.
#[inline(always)]
pub(crate) fn watch_for_changes<R>(compute: impl FnOnce() -> R) -> (R, bool) {
    let before = changes_begun();
    (compute(), changes_begun() != before)
}

/// Runs `compute`, and once more if user code made a change meanwhile. No more, since that code may always make one.
pub(crate) fn steadily<R>(compute: impl Fn() -> R) -> R {
    let (result, was_disturbed) = watch_for_changes(&compute);
    if was_disturbed { compute() } else { result }
}

/// Tells the innermost change from every other.
#[inline(always)]
pub(crate) fn change_id() -> u64 {
    with(|runtime| runtime.change_id.get())
}

/// Whether so many changes are nested, or so many jobs have led to this one, that it may be a loop.
#[inline]
pub(crate) fn may_be_looping() -> bool {
    with(|runtime| {
        runtime.depth() > SUSPICIOUS || runtime.overflowed.get() || runtime.queues.borrow().chain() > SUSPICIOUS
    })
}

/// While this is on, large queues are kept for the next change, so that it need not allocate.
pub(crate) fn keep_room(keeps: bool) {
    with(|runtime| runtime.keeps_room.set(keeps));
}
