//! The thread's stack of changes in progress.

use std::any::Any;
use std::cell::{Cell, RefCell, RefMut};
use std::mem::{ManuallyDrop, swap};
use std::panic::{AssertUnwindSafe, catch_unwind};

use super::level::{Level, Step, Undo};
use super::notices::Notices;
use super::watchdog::{CutOff, loop_error};
use crate::engine::diagnostics;
use crate::engine::error::Error;

/// How deep writes may be nested in callbacks.
const MAX_DEPTH: u32 = 128;

/// From this depth, or this length of a chain of jobs, a loop is reckoned with.
const SUSPICIOUS: u32 = 16;

pub(super) type Panic = Box<dyn Any + Send>;

pub(super) struct Runtime {
    /// A narrower one is loaded together with the flags beside it, which stalls after a store to those.
    pub depth: Cell<u32>,
    /// That of the innermost change.
    pub change_id: Cell<u64>,
    pub changes_begun: Cell<u64>,
    /// Whether anything has been put in `level`.
    is_used: Cell<bool>,
    /// Whether work that is queued now will run before the next listener does.
    pub is_propagating: Cell<bool>,
    /// Set when a write was nested too deep. Until the callbacks have unwound, they may not start over, which would
    /// take exponential time where each writes twice.
    overflowed: Cell<bool>,
    /// Large queues are kept for the next change, not given back.
    pub keeps_room: Cell<bool>,
    level: RefCell<Level>,
    /// By depth: the levels of the enclosing changes, and beyond those spare ones.
    parked: RefCell<Vec<Level>>,
    /// Jobs that are out of date, because a loop was broken at them.
    pub cut_off: RefCell<Vec<CutOff>>,
    pub notices: Notices,
}

/// What a nested change must put back.
#[derive(Clone, Copy)]
pub(super) struct Outer {
    change_id: u64,
    was_used: bool,
    was_propagating: bool,
    first_notice: usize,
}

thread_local! {
    /// Has no destructor, so that objects can still be used while other thread-locals are dropped.
    static RUNTIME: ManuallyDrop<Runtime> = const {
        ManuallyDrop::new(Runtime {
            depth: Cell::new(0),
            change_id: Cell::new(0),
            changes_begun: Cell::new(0),
            is_used: Cell::new(false),
            is_propagating: Cell::new(false),
            overflowed: Cell::new(false),
            keeps_room: Cell::new(false),
            level: RefCell::new(Level::new()),
            parked: RefCell::new(Vec::new()),
            cut_off: RefCell::new(Vec::new()),
            notices: Notices::new(),
        })
    };
    static JANITOR: Janitor = const { Janitor };
}

/// Frees the buffers when the thread ends. Any change after that frees its own.
struct Janitor;

impl Drop for Janitor {
    fn drop(&mut self) {
        with(Runtime::free_buffers);
    }
}

#[inline(always)]
pub(super) fn with<R>(action: impl FnOnce(&Runtime) -> R) -> R {
    RUNTIME.with(|runtime| action(runtime))
}

impl Runtime {
    #[inline]
    pub fn depth(&self) -> u32 {
        self.depth.get()
    }

    #[inline]
    pub fn level(&self) -> RefMut<'_, Level> {
        debug_assert!(self.depth() > 0, "work is queued outside a change");
        self.is_used.set(true);
        self.level.borrow_mut()
    }

    #[inline]
    pub fn is_used(&self) -> bool {
        self.is_used.get()
    }

    /// Whether another change may be nested in those that are running.
    #[inline]
    pub fn has_room(&self) -> bool {
        self.depth() < MAX_DEPTH && !self.overflowed.get()
    }

    #[cold]
    pub fn overflow(&self) -> Error {
        self.overflowed.set(true);
        loop_error(format_args!("writes in callbacks are nested {MAX_DEPTH} deep"), &self.notices.in_delivery())
    }

    #[inline(always)]
    pub fn may_be_looping(&self) -> bool {
        let depth = self.depth();
        depth > 0 && (depth > SUSPICIOUS || self.overflowed.get() || self.level.borrow().chain() > SUSPICIOUS)
    }

    /// Goes one deeper. Returns whether the outer change was propagating.
    #[inline(always)]
    pub fn descend(&self) -> bool {
        self.changes_begun.set(self.changes_begun.get() + 1);
        self.depth.set(self.depth() + 1);
        self.is_propagating.replace(false)
    }

    #[inline(always)]
    pub fn ascend(&self, was_propagating: bool) {
        self.depth.set(self.depth() - 1);
        self.is_propagating.set(was_propagating);
        if self.depth() <= 1 {
            self.overflowed.set(false);
        }
    }

    #[inline(always)]
    pub fn enter(&self) -> Outer {
        let was_used = self.is_used.replace(false);
        if was_used {
            self.swap_parked(self.depth());
        }
        let was_propagating = self.descend();
        self.is_propagating.set(true);
        let change_id = self.change_id.replace(self.changes_begun.get());
        Outer { change_id, was_used, was_propagating, first_notice: self.notices.len() }
    }

    /// Enters an outermost change that has queued its first work already.
    pub fn enter_begun(&self) -> Outer {
        let is_used = self.is_used.take();
        let outer = self.enter();
        self.is_used.set(is_used);
        Outer { first_notice: 0, ..outer }
    }

    /// Settles the change and ends it. Returns the first panic of the user code that ran meanwhile.
    #[inline(always)]
    pub fn leave(&self, outer: Outer) -> Option<Panic> {
        if self.is_used.get() || self.notices.len() > outer.first_notice {
            return self.finish(outer);
        }
        self.restore(outer);
        None
    }

    #[inline(always)]
    fn restore(&self, outer: Outer) {
        self.change_id.set(outer.change_id);
        self.ascend(outer.was_propagating);
        if outer.was_used {
            self.is_used.set(true);
            self.swap_parked(self.depth());
        }
    }

    #[inline(never)]
    fn swap_parked(&self, depth: u32) {
        let (mut parked, depth) = (self.parked.borrow_mut(), depth as usize);
        if parked.len() <= depth {
            parked.resize_with(depth + 1, Level::new);
        }
        swap(&mut *self.level.borrow_mut(), &mut parked[depth]);
    }

    #[inline(never)]
    fn finish(&self, outer: Outer) -> Option<Panic> {
        loop {
            if self.is_used() {
                self.propagate();
                let kept = (self.pop_undo(), self.level().shelf.pop_first());
                if !matches!(kept, (None, None)) {
                    self.guarded(|| drop(kept));
                    continue;
                }
            }
            if self.notices.len() > outer.first_notice {
                self.notices.deliver_from(outer.first_notice, self);
                continue;
            }
            let Some(job) = self.level.borrow_mut().afterwards.pop_front() else { break };
            self.is_propagating.set(false);
            self.guarded(|| Step::of(&job).into_iter().for_each(Step::run));
        }
        let outcome = if self.is_used.take() { self.level.borrow_mut().end(self.keeps_room.get()) } else { None };
        self.restore(outer);
        if self.depth() == 0 {
            if JANITOR.try_with(|_| {}).is_err() {
                self.free_buffers();
            } else if !self.keeps_room.get() {
                self.notices.trim();
            }
        }
        let (panic, errors) = outcome?;
        errors.iter().for_each(diagnostics::report);
        panic
    }

    pub fn pop_undo(&self) -> Option<Undo> {
        self.level().undo.pop()
    }

    /// The first phase.
    pub fn propagate(&self) {
        self.is_propagating.set(true);
        if self.level.borrow().is_idle() && self.cut_off.borrow().is_empty() {
            return;
        }
        loop {
            let step = self.level.borrow_mut().next(&self.cut_off);
            if let Some(step) = step {
                self.guarded(|| step.run());
            } else if self.cut_off.borrow().is_empty() || !self.resume_cut_off(CutOff::has_lost_a_member) {
                return;
            }
        }
    }

    /// Queues the jobs at which a loop was broken again. False if there were none.
    pub fn resume_cut_off(&self, is_due: impl Fn(&CutOff) -> bool) -> bool {
        let mut cut_off = self.cut_off.borrow_mut();
        cut_off.extract_if(.., |cut| is_due(cut)).map(|cut| self.level().push(cut.job, false)).count() > 0
    }

    /// Keeps the first panic for the end of the change.
    #[inline]
    pub fn guarded<R>(&self, action: impl FnOnce() -> R) -> Option<R> {
        catch_unwind(AssertUnwindSafe(action)).map_err(|panic| self.keep_panic(panic)).ok()
    }

    #[cold]
    fn keep_panic(&self, panic: Panic) {
        let first = self.level().panic.take();
        let kept = first.unwrap_or(panic);
        self.level().panic = Some(kept);
    }

    fn free_buffers(&self) {
        self.level.replace(Level::new());
        self.parked.take();
        self.cut_off.take();
        self.notices.free_buffer();
    }
}
