//! Recording what a task reads, so that it is woken when any of that changes.

use std::cell::RefCell;
use std::rc::{Rc, Weak};

use crate::engine::schema::AnyProperty;
use crate::engine::store::{DependencyObject, Dependent, PlaceSignal, Signal, SmallList, Task, Ticket, ValueWatch};
use crate::engine::value::Raw;

/// What a task read in its last run.
#[derive(Default)]
pub(crate) struct Watches(RefCell<SmallList<Watch>>);

enum Watch {
    Value(ValueWatch),
    Signal(Ticket<Dependent>),
}

impl Watches {
    /// Runs `read`, which tells the tracker all that its result depends on. Only that is watched from then on.
    #[inline]
    pub fn renew<R>(&self, task: Weak<dyn Task>, read: impl FnOnce(&mut Tracker<'_>) -> R) -> R {
        let mut tracker = Tracker { watcher: Some((self, task)), count: 0 };
        let result = read(&mut tracker);
        self.0.borrow_mut().truncate(tracker.count);
        result
    }

    /// Watches a property too, until the next [`renew`](Self::renew).
    pub fn add(&self, task: Weak<dyn Task>, object: &DependencyObject, property: AnyProperty) {
        let cell = object.cell(property);
        let is_it = |watch: &Watch| matches!(watch, Watch::Value(watch) if watch.cell.as_ptr() == Rc::as_ptr(&cell));
        if !self.0.borrow().iter().any(is_it) {
            self.0.borrow_mut().push(Watch::Value(cell.watch(Dependent { task, takes_only_value: false })));
        }
    }
}

/// Records what a task reads.
pub(crate) struct Tracker<'a> {
    watcher: Option<(&'a Watches, Weak<dyn Task>)>,
    count: usize,
}

impl Tracker<'_> {
    /// One that records nothing, for reading once.
    #[inline]
    pub fn none() -> Self {
        Self { watcher: None, count: 0 }
    }

    #[inline]
    pub fn watch(&mut self, signal: impl FnOnce() -> Signal) {
        if self.watcher.is_some() {
            let signal = signal();
            let is_it = |watch: &Watch| matches!(watch, Watch::Signal(ticket) if ticket.is_for(&signal));
            self.put(is_it, |dependent| Watch::Signal(signal.join(dependent)));
        }
    }

    /// The task is woken when the property may have changed, or the object is dropped.
    pub fn read(&mut self, object: &DependencyObject, property: AnyProperty) -> Raw {
        if self.watcher.is_none() {
            self.count += 1;
            return object.read(property);
        }
        let cell = object.cell(property);
        let is_it = |watch: &Watch| matches!(watch, Watch::Value(watch) if watch.cell.as_ptr() == Rc::as_ptr(&cell));
        self.put(is_it, |dependent| Watch::Value(cell.watch(dependent)));
        cell.value()
    }

    /// Whether it records nothing, and yet was asked to read a property.
    #[inline]
    pub fn has_read_unwatched(&self) -> bool {
        self.watcher.is_none() && self.count > 0
    }

    /// Also wakes the task when `object` is dropped.
    pub fn parent(&mut self, object: &DependencyObject) -> Option<DependencyObject> {
        self.watch(|| object.extension_or_default::<PlaceSignal>().0.clone());
        object.parent()
    }

    /// For a place from which the task only takes the value. The caller keeps that watch itself.
    #[inline]
    pub fn value_taker(&self) -> Option<Dependent> {
        self.watcher.as_ref().map(|(_, task)| Dependent { task: task.clone(), takes_only_value: true })
    }

    /// A task mostly reads the same things in the same order as last time, so its watches stay where they can.
    #[inline]
    fn put(&mut self, is_it: impl FnOnce(&Watch) -> bool, make: impl FnOnce(Dependent) -> Watch) {
        let Some((watches, task)) = &self.watcher else { return };
        let make = || make(Dependent { task: task.clone(), takes_only_value: false });
        let mut watches = watches.0.borrow_mut();
        match watches.get_mut(self.count) {
            Some(watch) if is_it(watch) => {}
            Some(watch) => *watch = make(),
            None => watches.push(make()),
        }
        self.count += 1;
    }
}
