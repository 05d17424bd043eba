use std::cell::{Cell, RefCell};
use std::rc::{Rc, Weak};

use super::{Roster, Ticket};
use crate::engine::object::{DependencyObject, WeakObject};
use crate::engine::schema::AnyProperty;
use crate::engine::value::Raw;

/// Something that brings itself up to date when woken. Running it when nothing has changed must do no harm.
pub(crate) trait Task {
    fn run(self: Rc<Self>);

    fn stamp(&self) -> &Stamp;

    /// The properties it writes, for the error that lists a loop.
    fn subjects(&self) -> Vec<String> {
        Vec::new()
    }

    /// A primitive that the task watches is now `bits`. If all that it would do is offer that very value to a property
    /// which needs no checks, it may take the value now and name the property, instead of being woken.
    fn relay(&self, _bits: u64) -> Option<(DependencyObject, AnyProperty)> {
        None
    }
}

/// Keeps a task from being queued twice for one change.
#[derive(Default)]
pub(crate) struct Stamp {
    /// The nesting depth of the change that has queued it, or zero.
    pub(super) queued_at: Cell<u16>,
    pub(super) runs: Cell<u32>,
    /// It waits until ordinary jobs and inheritance have nothing left to do.
    pub is_late: Cell<bool>,
}

impl Stamp {
    pub fn late() -> Self {
        Self { is_late: Cell::new(true), ..Self::default() }
    }
}

#[derive(Clone)]
pub(crate) enum Job {
    Task(Weak<dyn Task>),
    Call { object: WeakObject, property: AnyProperty, call: fn(&DependencyObject, AnyProperty), is_late: bool },
}

impl Job {
    pub fn call(object: &DependencyObject, property: AnyProperty, call: fn(&DependencyObject, AnyProperty)) -> Self {
        Self::Call { object: object.weak(), property, call, is_late: false }
    }

    pub fn late_call(
        object: &DependencyObject,
        property: AnyProperty,
        call: fn(&DependencyObject, AnyProperty),
    ) -> Self {
        Self::Call { object: object.weak(), property, call, is_late: true }
    }

    /// Jobs with the same identity do the same work.
    pub(super) fn identity(&self) -> (usize, Option<AnyProperty>) {
        match self {
            Self::Task(task) => (task.as_ptr().addr(), None),
            Self::Call { object, property, .. } => (object.address(), Some(*property)),
        }
    }

    pub(super) fn is_alive(&self) -> bool {
        match self {
            Self::Task(task) => task.strong_count() > 0,
            Self::Call { object, .. } => object.is_alive(),
        }
    }

    pub(super) fn subjects(&self) -> Vec<String> {
        match self {
            Self::Task(task) => task.upgrade().map(|task| task.subjects()).unwrap_or_default(),
            Self::Call { object, property, .. } => {
                object.upgrade().iter().map(|object| object.label(*property)).collect()
            }
        }
    }
}

/// The tasks to wake when something changes.
pub(crate) type Signal = Roster<Weak<dyn Task>>;

/// A task's place on a signal.
type Watch = Ticket<Weak<dyn Task>>;

impl Signal {
    /// Must be called within [`run`](super::run).
    #[inline]
    pub fn wake(&self) {
        self.each(super::wake);
    }
}

/// The signals that a task read from in its last run.
#[derive(Default)]
pub(crate) struct Watches(RefCell<Vec<Watch>>);

impl Watches {
    /// Runs `read`, which tells the tracker each signal that its result depends on. Only those are watched from then on.
    pub fn renew<R>(&self, task: Weak<dyn Task>, read: impl FnOnce(&mut Tracker<'_>) -> R) -> R {
        let mut tracker = Tracker { watcher: Some((self, task)), count: 0 };
        let result = read(&mut tracker);
        self.0.borrow_mut().truncate(tracker.count);
        result
    }
}

/// Records what a task reads.
pub(crate) struct Tracker<'a> {
    watcher: Option<(&'a Watches, Weak<dyn Task>)>,
    count: usize,
}

impl Tracker<'_> {
    /// One that records nothing, for reading once.
    pub fn none() -> Self {
        Self { watcher: None, count: 0 }
    }

    #[inline]
    pub fn watch(&mut self, signal: impl FnOnce() -> Signal) {
        if let Some((watches, task)) = &self.watcher {
            watches.put(self.count, &signal(), task);
            self.count += 1;
        }
    }

    #[inline]
    pub fn read(&mut self, object: &DependencyObject, property: AnyProperty) -> Raw {
        self.watch(|| object.signal(property));
        object.read(property)
    }

    /// Also wakes the task when `object` is dropped.
    pub fn parent(&mut self, object: &DependencyObject) -> Option<DependencyObject> {
        self.watch(|| object.place_signal().clone());
        object.parent()
    }
}

impl Watches {
    fn put(&self, index: usize, signal: &Signal, task: &Weak<dyn Task>) {
        let mut watches = self.0.borrow_mut();
        match watches.get_mut(index) {
            Some(watch) if watch.is_for(signal) => {}
            Some(watch) => *watch = signal.join(task.clone()),
            None => {
                watches.reserve_exact(usize::from(index < 2));
                watches.push(signal.join(task.clone()));
            }
        }
    }
}
