//! The thread's stack of changes in progress.

use std::cell::{Cell, RefCell, RefMut};
use std::mem::{ManuallyDrop, swap};
use std::panic::{AssertUnwindSafe, catch_unwind};

use super::queues::{Leftovers, Panic, Queues};
use super::watchdog::CutOff;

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

/// The flags are as wide as the counters, since a narrow store stalls a wide load that covers it.
pub(super) struct Runtime {
    depth: Cell<u32>,
    /// What the innermost change has pending.
    pending: Cell<u32>,
    /// That of the innermost change.
    change_id: Cell<u64>,
    changes_begun: Cell<u64>,
    /// Whether work that is queued now will run before the next listener does.
    pub is_propagating: Cell<bool>,
    /// Set when a write was nested too deep. Until the callbacks have unwound, they may not start over, which would
    /// take exponential time where each writes twice.
    pub overflowed: Cell<bool>,
    /// Large queues are kept for the next change, not given back.
    pub keeps_room: Cell<bool>,
    pub queues: RefCell<Queues>,
    pub leftovers: RefCell<Leftovers>,
    /// By depth: those of the enclosing changes, and beyond those spare ones.
    parked: RefCell<Vec<(Queues, Leftovers)>>,
    /// Jobs that are out of date, because a loop was broken at them.
    pub cut_off: RefCell<Vec<CutOff>>,
}

/// What a nested change must put back.
#[derive(Clone, Copy)]
pub(super) struct Outer {
    change_id: u64,
    pending: u32,
    was_propagating: bool,
}

thread_local! {
    /// Has no destructor, so that objects can still be used while other thread-locals are dropped.
    static RUNTIME: ManuallyDrop<Runtime> = const {
        ManuallyDrop::new(Runtime {
            depth: Cell::new(0),
            pending: Cell::new(0),
            change_id: Cell::new(0),
            changes_begun: Cell::new(0),
            is_propagating: Cell::new(false),
            overflowed: Cell::new(false),
            keeps_room: Cell::new(false),
            queues: RefCell::new(Queues::new()),
            leftovers: RefCell::new(Leftovers::new()),
            parked: RefCell::new(Vec::new()),
            cut_off: RefCell::new(Vec::new()),
        })
    };
}

#[inline(always)]
pub(super) fn with<R>(action: impl FnOnce(&Runtime) -> R) -> R {
    RUNTIME.with(|runtime| action(runtime))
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

    #[inline(always)]
    pub fn note(&self, kinds: u32) {
        debug_assert!(self.depth() > 0, "work is queued outside a change");
        self.pending.set(self.pending.get() | kinds);
    }

    #[inline(always)]
    pub fn clear(&self, kinds: u32) {
        self.pending.set(self.pending.get() & !kinds);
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

    /// Begins a change, with empty queues.
    #[inline(always)]
    pub fn enter(&self) -> Outer {
        let pending = self.pending.get();
        if pending != 0 {
            self.park();
        }
        self.depth.set(self.depth() + 1);
        self.changes_begun.set(self.changes_begun.get() + 1);
        let change_id = self.change_id.replace(self.changes_begun.get());
        Outer { change_id, pending, was_propagating: self.is_propagating.replace(true) }
    }

    /// Ends a change that has nothing pending.
    #[inline(always)]
    pub fn leave(&self, outer: Outer) {
        self.depth.set(self.depth() - 1);
        self.change_id.set(outer.change_id);
        self.is_propagating.set(outer.was_propagating);
        if self.depth() <= 1 {
            self.overflowed.set(false);
        }
        if outer.pending != 0 {
            self.unpark(outer.pending);
        }
    }

    #[inline(never)]
    fn park(&self) {
        self.swap_parked(self.pending.get());
        self.clear(!BROKEN_LOOPS);
    }

    #[inline(never)]
    fn unpark(&self, pending: u32) {
        self.swap_parked(pending);
        self.pending.set(self.pending.get() | (pending & !BROKEN_LOOPS));
    }

    fn swap_parked(&self, pending: u32) {
        if pending & (JOBS | LEFTOVERS) == 0 {
            return;
        }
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
