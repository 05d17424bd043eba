//! Collecting an object's errors, and counting its invalid children.

use std::cell::{Cell, OnceCell, RefCell};
use std::rc::{Rc, Weak};

use super::properties::{Validation, ValidationError};
use crate::engine::pipeline::{Tracker, Watches};
use crate::engine::schema::AnyProperty;
use crate::engine::settle;
use crate::engine::store::{DependencyObject, Stamp, Task, WeakObject};

/// What one binding has found wrong. That shows while the binding gives its property the base value, and ends when the
/// report is dropped. The setters must be called within a change.
pub(crate) struct Report {
    tally: Weak<Tally>,
    property: AnyProperty,
    /// The address of what the binding was made from.
    recipe: usize,
    of_edit: RefCell<Vec<String>>,
    of_source: RefCell<Vec<String>>,
}

impl Report {
    pub fn new(target: &DependencyObject, property: AnyProperty, recipe: usize) -> Rc<Self> {
        let (tally, of_edit, of_source) = (Tally::of(target), RefCell::default(), RefCell::default());
        let report = Rc::new(Self { tally: Rc::downgrade(&tally), property, recipe, of_edit, of_source });
        let mut reports = tally.reports.borrow_mut();
        reports.retain(|report| report.strong_count() > 0);
        reports.push(Rc::downgrade(&report));
        report
    }

    /// Why the value on the target did not get into the source. It hides the errors of the value that is there.
    pub fn set_edit_error(&self, message: Option<String>) {
        self.set(&self.of_edit, message.into_iter().collect());
    }

    /// What is wrong with the value that the source holds.
    pub fn set_source_errors(&self, messages: Vec<String>) {
        self.set(&self.of_source, messages);
    }

    fn set(&self, list: &RefCell<Vec<String>>, messages: Vec<String>) {
        if list.replace(messages) != *list.borrow() {
            settle::resume(self.tally.clone());
        }
    }

    fn messages(&self) -> Vec<String> {
        if self.of_edit.borrow().is_empty() { &self.of_source } else { &self.of_edit }.borrow().clone()
    }

    fn errors(&self, target: &DependencyObject, tracker: &mut Tracker<'_>) -> Vec<ValidationError> {
        let (mut messages, property) = (self.messages(), self.property);
        if !messages.is_empty() {
            tracker.read(target, property);
            let winner = target.expression(property).and_then(|expression| expression.recipe());
            if winner.is_none_or(|recipe| Rc::as_ptr(&recipe).addr() != self.recipe) {
                messages.clear();
            }
        }
        messages.into_iter().map(|error_content| ValidationError { error_content, property }).collect()
    }
}

impl Drop for Report {
    fn drop(&mut self) {
        if !self.messages().is_empty() {
            wake_on_drop(&self.tally);
        }
    }
}

/// Only an object that has had a report or an invalid child has one.
#[derive(Default)]
struct Tally {
    object: WeakObject,
    reports: RefCell<Vec<Weak<Report>>>,
    invalid_children: Cell<usize>,
    /// The parent's tally, while the object is one of its invalid children.
    counted_in: Cell<Weak<Tally>>,
    watches: Watches,
    stamp: Stamp,
}

impl Tally {
    fn of(object: &DependencyObject) -> Rc<Self> {
        let make = || {
            let mut tally = Self::default();
            tally.object = object.weak();
            Rc::new(tally)
        };
        object.extension_or_default::<OnceCell<Rc<Self>>>().get_or_init(make).clone()
    }

    fn count_in(&self, parent: Option<Rc<Self>>) {
        let new = parent.as_ref().map(Rc::downgrade).unwrap_or_default();
        let old = self.counted_in.replace(new.clone());
        if old.ptr_eq(&new) {
            return;
        }
        if let Some(parent) = parent {
            parent.invalid_children.update(|count| count + 1);
            settle::resume(new);
        }
        if let Some(parent) = old.upgrade() {
            parent.invalid_children.update(|count| count - 1);
            settle::resume(old);
        }
    }
}

impl Task for Tally {
    fn run(self: Rc<Self>) {
        let Some(object) = self.object.upgrade() else { return };
        let reports: Vec<_> = self.reports.borrow().iter().filter_map(Weak::upgrade).collect();
        self.watches.renew(Rc::downgrade(&self) as _, |tracker| {
            let errors: Vec<_> = reports.iter().flat_map(|report| report.errors(&object, tracker)).collect();
            let is_valid = errors.is_empty() && self.invalid_children.get() == 0;
            let parent = if is_valid { None } else { tracker.parent(&object) };
            self.count_in(parent.as_ref().map(Self::of));
            Validation::publish(&object, errors, is_valid);
        });
    }

    fn stamp(&self) -> &Stamp {
        &self.stamp
    }

    fn subjects(&self) -> Vec<String> {
        self.object.upgrade().iter().map(|object| object.label(Validation::HAS_ERROR_PROPERTY.erase())).collect()
    }
}

/// An object can be taken from its parent and dropped before its tally has run.
impl Drop for Tally {
    fn drop(&mut self) {
        if let Some(parent) = self.counted_in.take().upgrade() {
            parent.invalid_children.update(|count| count - 1);
            wake_on_drop(&Rc::downgrade(&parent));
        }
    }
}

fn wake_on_drop(tally: &Weak<Tally>) {
    if tally.upgrade().is_some_and(|tally| tally.object.is_alive()) {
        settle::join_or_force(|| settle::resume(tally.clone()));
    }
}
