//! Dropping objects that own objects, to any depth, with little stack.

use std::any::Any;
use std::cell::{Cell, RefCell};
use std::mem::{ManuallyDrop, take};
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::rc::Weak;

use crate::engine::settle::{self, Job};
use crate::engine::store::{
    DependencyObject, Dependent, Extra, Fields, Ledger, ObjectData, Own, OwnValues, PlaceSignal, SmallList, Task,
    WeakObject, leave_census,
};

/// How deep drops may be nested. Deeper ones wait for the outermost.
const MAX_DEPTH: u32 = 8;

/// The parts of a dropped object that may own others.
struct Remains {
    own: OwnValues,
    extra: Option<Box<Extra>>,
    fields: Fields,
    children: SmallList<DependencyObject>,
}

/// It is empty between teardowns, so it needs no destructor and still works while the thread shuts down.
struct Teardown {
    depth: Cell<u32>,
    has_aftermath: Cell<bool>,
    aftermath: RefCell<Aftermath>,
}

/// What the outermost drop sees to. Most of those who must be told go with the dropped objects, so that comes last.
#[derive(Default)]
struct Aftermath {
    waiting: Vec<Remains>,
    orphans: Vec<WeakObject>,
    dependents: Vec<Weak<dyn Task>>,
    panic: Option<Box<dyn Any + Send>>,
}

thread_local! {
    static TEARDOWN: ManuallyDrop<Teardown> = const {
        let aftermath = Aftermath { waiting: Vec::new(), orphans: Vec::new(), dependents: Vec::new(), panic: None };
        ManuallyDrop::new(Teardown { depth: Cell::new(0), has_aftermath: Cell::new(false), aftermath: RefCell::new(aftermath) })
    };
}

impl Drop for ObjectData {
    #[inline]
    fn drop(&mut self) {
        leave_census(self);
        if self.extra.get().is_some() || !self.fields.is_empty() || !self.own.get_mut().are_all_bits() {
            TEARDOWN.with(|teardown| teardown.run(self));
        }
    }
}

impl Teardown {
    #[inline(never)]
    fn run(&self, object: &mut ObjectData) {
        let (own, extra, fields) = (take(object.own.get_mut()), object.extra.take(), take(&mut object.fields));
        let mut remains = Remains { own, extra, fields, children: SmallList::default() };
        // This cannot wait, since a value's `Drop` may give one of them a new parent at any moment.
        remains.extra.iter().for_each(|extra| extra.unlink_children(|child| remains.children.push(child)));

        let depth = self.depth.get();
        if depth >= MAX_DEPTH {
            return self.leave_for_later(|aftermath| aftermath.waiting.push(remains));
        }
        self.depth.set(depth + 1);
        self.release(remains);
        if depth == 0 && self.has_aftermath.get() {
            return self.finish();
        }
        self.depth.set(depth);
    }

    fn release(&self, Remains { own, extra, fields, mut children }: Remains) {
        own.each(|_, own| {
            if let Own::Cell(cell) = own {
                self.wake_later(&cell.dependents.borrow());
            }
        });
        if let Some(place) = extra.as_ref().and_then(|extra| extra.extension::<PlaceSignal>()) {
            self.wake_later(&place.0.members());
        }
        // Dropping these runs user code, which may take hold of a child, or panic.
        if let Err(panic) = catch_unwind(AssertUnwindSafe(|| drop((own, extra, fields)))) {
            let first = self.leave_for_later(|aftermath| aftermath.panic.take());
            let kept = first.unwrap_or(panic);
            self.leave_for_later(|aftermath| aftermath.panic = Some(kept));
        }
        while let Some(last) = children.len().checked_sub(1) {
            let child = children.remove(last);
            if child.has_other_handles() {
                self.leave_for_later(|aftermath| aftermath.orphans.push(child.weak()));
            }
        }
    }

    #[inline]
    fn wake_later(&self, dependents: &Ledger<Dependent>) {
        if !dependents.is_empty() {
            let tasks = dependents.iter().map(|dependent| dependent.task.clone());
            self.leave_for_later(|aftermath| {
                while aftermath.dependents.pop_if(|last| last.strong_count() == 0).is_some() {}
                aftermath.dependents.extend(tasks);
            });
        }
    }

    fn leave_for_later<R>(&self, add: impl FnOnce(&mut Aftermath) -> R) -> R {
        self.has_aftermath.set(true);
        add(&mut self.aftermath.borrow_mut())
    }

    #[inline(never)]
    fn finish(&self) {
        while let Some(remains) = self.leave_for_later(|aftermath| aftermath.waiting.pop()) {
            self.release(remains);
        }
        let Aftermath { mut orphans, mut dependents, mut panic, .. } = self.aftermath.take();
        self.has_aftermath.set(false);
        self.depth.set(0);

        orphans.retain(WeakObject::is_alive);
        dependents.retain(|task| task.strong_count() > 0);
        if !orphans.is_empty() || !dependents.is_empty() {
            let tell = || {
                orphans.iter().filter_map(WeakObject::upgrade).for_each(|orphan| orphan.announce_move());
                dependents.into_iter().map(Job::Task).for_each(settle::schedule);
            };
            panic = panic.or(catch_unwind(AssertUnwindSafe(|| settle::join_or_force(tell))).err());
        }
        if let Some(panic) = panic.filter(|_| !std::thread::panicking()) {
            resume_unwind(panic);
        }
    }
}
