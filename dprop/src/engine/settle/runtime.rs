//! The thread's stack of changes in progress.

use std::any::Any;
use std::cell::{Cell, RefCell, RefMut};
use std::mem::{ManuallyDrop, swap, take};
use std::panic::{AssertUnwindSafe, catch_unwind};

use super::level::{Level, Step, Undo};
use super::notices::Notices;
use super::watchdog::{CutOff, loop_error};
use crate::engine::diagnostics;
use crate::engine::error::Error;

/// How deep writes may be nested in callbacks.
const MAX_DEPTH: u16 = 128;

pub(super) type Panic = Box<dyn Any + Send>;

pub(super) struct Runtime {
    pub change: Cell<Change>,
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

/// The innermost change.
#[derive(Clone, Copy)]
pub(super) struct Change {
    pub id: u64,
    pub depth: u16,
}

/// What a nested change must put back.
#[derive(Clone, Copy)]
pub(super) struct Outer {
    change: Change,
    was_used: bool,
    was_propagating: bool,
    first_notice: usize,
}

thread_local! {
    /// Has no destructor, so that objects can still be used while other thread-locals are dropped.
    static RUNTIME: ManuallyDrop<Runtime> = const {
        ManuallyDrop::new(Runtime {
            change: Cell::new(Change { id: 0, depth: 0 }),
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
    pub fn depth(&self) -> u16 {
        self.change.get().depth
    }

    #[inline]
    pub fn level(&self) -> RefMut<'_, Level> {
        debug_assert!(self.depth() > 0, "work is queued outside a change");
        self.mark_used();
        self.level.borrow_mut()
    }

    #[inline]
    pub fn mark_used(&self) {
        self.is_used.set(true);
    }

    #[inline]
    pub fn is_used(&self) -> bool {
        self.is_used.get()
    }

    /// Whether another change may be nested in those that are running.
    #[inline]
    pub fn has_room(&self) -> bool {
        self.depth() <= 1 || (self.depth() < MAX_DEPTH && !self.overflowed.get())
    }

    #[cold]
    pub fn overflow(&self) -> Error {
        self.overflowed.set(true);
        loop_error(format_args!("writes in callbacks are nested {MAX_DEPTH} deep"), &self.notices.in_delivery())
    }

    #[inline]
    pub fn enter(&self, is_propagating: bool) -> Outer {
        let outer = Outer {
            change: self.change.get(),
            was_used: self.is_used.replace(false),
            was_propagating: self.is_propagating.replace(is_propagating),
            first_notice: self.notices.len(),
        };
        if outer.was_used {
            self.swap_parked(outer.change.depth);
        }
        if outer.change.depth <= 1 {
            self.overflowed.set(false);
        }
        self.changes_begun.set(self.changes_begun.get() + 1);
        self.change.set(Change { id: self.changes_begun.get(), depth: outer.change.depth + 1 });
        outer
    }

    /// Settles the change and ends it. Returns the first panic of the user code that ran meanwhile.
    #[inline]
    pub fn leave(&self, outer: Outer) -> Option<Panic> {
        if self.is_used.get() {
            return self.finish(outer);
        }
        self.restore(outer);
        None
    }

    #[inline]
    fn restore(&self, outer: Outer) {
        self.change.set(outer.change);
        self.is_used.set(outer.was_used);
        self.is_propagating.set(outer.was_propagating);
        if outer.was_used {
            self.swap_parked(outer.change.depth);
        }
    }

    fn swap_parked(&self, depth: u16) {
        let (mut parked, depth) = (self.parked.borrow_mut(), usize::from(depth));
        if parked.len() <= depth {
            parked.resize_with(depth + 1, Level::new);
        }
        swap(&mut *self.level.borrow_mut(), &mut parked[depth]);
    }

    fn finish(&self, outer: Outer) -> Option<Panic> {
        loop {
            self.propagate();
            if let Some(kept) = self.pop_undo() {
                self.guarded(|| drop(kept));
                continue;
            }
            if self.notices.len() > outer.first_notice {
                self.notices.deliver_from(outer.first_notice, self);
                continue;
            }
            let Some(job) = self.level().afterwards.pop_front() else { break };
            self.is_propagating.set(false);
            self.guarded(|| Step::of(&job).into_iter().for_each(Step::run));
        }
        let mut level = self.level();
        let (panic, failure, diagnostics) = (level.panic.take(), level.failure.take(), take(&mut level.diagnostics));
        if !self.keeps_room.get() {
            level.trim();
            self.notices.trim();
        }
        drop(level);
        self.restore(outer);
        if self.depth() == 0 && JANITOR.try_with(|_| {}).is_err() {
            self.free_buffers();
        }
        failure.iter().chain(&diagnostics).for_each(diagnostics::report);
        panic
    }

    pub fn pop_undo(&self) -> Option<Undo> {
        self.level().undo.pop()
    }

    /// The first phase.
    pub fn propagate(&self) {
        self.is_propagating.set(true);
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
