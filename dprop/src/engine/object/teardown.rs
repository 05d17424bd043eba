//! Dropping objects that own objects, to any depth, without recursion.

use std::any::Any;
use std::cell::{Cell, RefCell};
use std::mem::{ManuallyDrop, take};
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::rc::Rc;

use super::fields::Fields;
use super::handle::{Extra, Inner};
use super::{DependencyObject, State, WeakObject};
use crate::engine::settle::{self, Signal};

/// The parts of a dropped object that may own others.
struct Remains {
    extra: Option<Box<Extra>>,
    fields: Fields,
    children: Vec<DependencyObject>,
}

thread_local! {
    static IS_TEARING_DOWN: Cell<bool> = const { Cell::new(false) };
    /// Empty between teardowns, so it needs no destructor and still works while the thread shuts down.
    static WAITING: ManuallyDrop<RefCell<Vec<Remains>>> = const { ManuallyDrop::new(RefCell::new(Vec::new())) };
}

impl Drop for Inner {
    #[inline]
    fn drop(&mut self) {
        if self.extra.get().is_some() || !self.fields.is_empty() {
            tear_down(Remains { extra: self.extra.take(), fields: take(&mut self.fields), children: Vec::new() });
        }
    }
}

fn tear_down(mut remains: Remains) {
    remains.unlink_children();
    if IS_TEARING_DOWN.replace(true) {
        return WAITING.with(|waiting| waiting.borrow_mut().push(remains));
    }
    let mut survivors = Survivors::default();
    let mut panic = None;
    let mut next = Some(remains);
    while let Some(remains) = next {
        panic = panic.or(survivors.release(remains));
        next = WAITING.with(|waiting| waiting.borrow_mut().pop());
    }
    WAITING.with(|waiting| waiting.take());
    IS_TEARING_DOWN.set(false);

    panic = panic.or(catch_unwind(AssertUnwindSafe(|| survivors.inform())).err());
    if let Some(panic) = panic.filter(|_| !std::thread::panicking()) {
        resume_unwind(panic);
    }
}

impl Remains {
    /// This cannot wait, since a value's `Drop` may give one of them a new parent at any moment.
    fn unlink_children(&mut self) {
        let mut next = self.extra.as_ref().and_then(|extra| extra.tree.first_child.take());
        while let Some(child) = next {
            let tree = &child.extra().tree;
            next = tree.next.take();
            tree.previous.take();
            tree.parent.take();
            child.set_state(State::HELD_AS_CHILD, false);
            self.children.push(child);
        }
    }
}

/// What may outlive the dropped objects. Most of it goes with them, so it is told only at the end.
#[derive(Default)]
struct Survivors {
    orphans: Vec<WeakObject>,
    signals: Vec<Signal>,
}

impl Survivors {
    fn release(&mut self, remains: Remains) -> Option<Box<dyn Any + Send>> {
        let Remains { extra, fields, children } = remains;
        if let Some(listeners) = extra.as_ref().and_then(|extra| extra.listeners.get()) {
            self.signals.extend(listeners.signals());
        }
        // Dropping these runs user code, which may take hold of a child, or panic.
        let dropped = catch_unwind(AssertUnwindSafe(|| drop((extra, fields))));
        let held_elsewhere = children.iter().filter(|child| Rc::strong_count(&child.0) > 1);
        self.orphans.extend(held_elsewhere.map(DependencyObject::weak));
        dropped.err()
    }

    fn inform(mut self) {
        self.orphans.retain(WeakObject::is_alive);
        self.signals.retain(|signal| !signal.is_empty());
        if self.orphans.is_empty() && self.signals.is_empty() {
            return;
        }
        settle::join_or_force(|| {
            self.orphans.iter().rev().filter_map(WeakObject::upgrade).for_each(|orphan| orphan.announce_move());
            self.signals.iter().for_each(Signal::wake);
        });
    }
}
