//! Making a resolved value the effective one, and queueing what follows from it.

use std::mem::replace;
use std::rc::Rc;

use crate::engine::schema::{AnyProperty, Concerns, Meta};
use crate::engine::settle::{self, Job};
use crate::engine::store::{DependencyObject, Local, Own, PropertyCell, State};
use crate::engine::value::Raw;

impl DependencyObject {
    /// Makes `value` the effective value in one of this object's cells.
    #[inline(always)]
    pub(super) fn publish(&self, cell: &PropertyCell, value: Raw) {
        let Some(old) = cell.replace_value(value) else {
            // The source may be another one, and children tell a default from a value that was set.
            return self.pass_on(cell.property);
        };
        self.announce(cell.property, cell.meta, Some(&old));
        settle::wake_all(&cell.dependents.borrow_mut());
    }

    /// Queues everything that follows from a new value, bar the dependents in its cell. No user code runs yet, and all
    /// of it may find that nothing has changed after all. `old` is needed if the property is [heard](Self::is_heard).
    #[inline(always)]
    pub(super) fn announce(&self, property: AnyProperty, meta: &'static Meta, old: Option<&Raw>) {
        if self.cares_about(property.concerns().without(Concerns::CHECKS)) {
            self.announce_to_those_concerned(property, meta, old);
        }
    }

    #[inline(never)]
    fn announce_to_those_concerned(&self, property: AnyProperty, meta: &'static Meta, old: Option<&Raw>) {
        let is_heard = self.queue_consequences(property, meta, self.concerns_among(property.concerns()));
        if let Some(old) = old.filter(|_| is_heard) {
            settle::notify(self, property, meta, old);
        }
    }

    /// Queues all but the notice for the listeners, and says whether there are any.
    #[inline(always)]
    pub(super) fn queue_consequences(&self, property: AnyProperty, meta: &'static Meta, concerns: Concerns) -> bool {
        if concerns.intersects(Concerns::CHILDREN) {
            self.pass_on(property);
        }
        if concerns.intersects(Concerns::CALLBACKS) {
            self.prepare_for_callbacks(property, meta);
        }
        if concerns.intersects(Concerns::LISTENERS) {
            self.wake_triggers(property);
        }
        self.is_heard(property, meta)
    }

    #[inline(never)]
    fn prepare_for_callbacks(&self, property: AnyProperty, meta: &'static Meta) {
        self.run_hook(property);
        if !meta.changed.is_empty() && settle::is_untold(self, property) {
            self.coerce_again(property);
        }
        if meta.tracks_object {
            self.track_object(property, meta);
        }
    }

    /// Whether nothing would come of a new value in the cell, so that it does not matter if it equals the old one.
    #[inline(always)]
    pub(crate) fn is_unwatched(&self, cell: &PropertyCell) -> bool {
        !self.cares_about(cell.property.concerns()) && cell.dependents.borrow_mut().is_empty()
    }

    /// Lets the property's hook do what it does when the value changes. Must be called within a change.
    #[inline]
    pub(crate) fn run_hook(&self, property: AnyProperty) {
        if let Some(changing) = property.info().hook.and_then(|hook| hook.changing) {
            changing(self);
        }
    }

    /// A coercer may have read the value that `changed` is now leaving, within the change that gave it that value. If
    /// it ends where it began, no callback will ask for coercion again.
    #[cold]
    fn coerce_again(&self, changed: AnyProperty) {
        for &coerced in self.class_info().coerced.iter().filter(|&&coerced| coerced != changed) {
            settle::schedule(Job::call(self, coerced, Self::refresh));
        }
    }

    /// Whether a callback, the host or an observer may want to hear of a change.
    #[inline(always)]
    pub(super) fn is_heard(&self, property: AnyProperty, meta: &Meta) -> bool {
        let concerns = self.concerns_among(property.concerns());
        let is_observed = || self.observers().is_some() || (self.is(State::HELD) && settle::is_host_listening());
        !meta.changed.is_empty()
            || concerns.intersects(Concerns::HOST)
            || (concerns.intersects(Concerns::LISTENERS) && is_observed() && !meta.is_private)
    }

    /// Call this just before swapping something shared that the property may read from.
    ///
    /// Most properties simply read the new value from then on. The others keep their value in a cell until it has been
    /// through the pipeline.
    #[inline(always)]
    pub(super) fn expect_change(&self, property: AnyProperty) {
        if self.may_own(property) || self.cares_about(property.concerns()) {
            self.prepare_for_change(property);
        }
    }

    #[inline(never)]
    fn prepare_for_change(&self, property: AnyProperty) {
        let meta = self.meta(property);
        let is_hidden = |own: &mut Own| match own {
            Own::Local(_) => true,
            Own::Cell(cell) => cell.sources().local.is_some(),
        };
        match self.own(property, is_hidden) {
            Some(true) => {}
            None if !meta.is_guarded => {
                let old = self.is_heard(property, meta).then(|| self.read(property));
                self.announce(property, meta, old.as_ref());
            }
            _ => {
                self.cell(property).forget_direct_source();
                settle::schedule(Job::call(self, property, Self::refresh));
            }
        }
    }

    /// Lets go of a cell, and moves its property to the smallest place that can hold it, which may be nowhere.
    #[inline(always)]
    pub(crate) fn release(&self, cell: Rc<PropertyCell>) {
        if Rc::weak_count(&cell) == 0 {
            self.remove_if_needless(cell);
        }
    }

    #[inline(never)]
    fn remove_if_needless(&self, cell: Rc<PropertyCell>) {
        let (property, meta) = (cell.property, cell.meta);
        // Making a plain default runs user code, so that comes before the cell is judged.
        let is_bare = cell.sources().local.is_none() && !cell.has_modifiers() && self.has_ready_default(meta);
        let shared = is_bare.then(|| self.shared_value(property).unwrap_or_else(|| self.fallback(property, meta)));

        let (value, sources) = (cell.value(), cell.sources());
        let is_in_use = Rc::strong_count(&cell) > 2 || Rc::weak_count(&cell) > 0;
        if is_in_use || sources.modifiers.is_some() || !sources.setters.is_empty() {
            return;
        }
        match &sources.local {
            // One with a coercer stays, so that values which are only sometimes coerced do not allocate each time.
            Some(Local::Value(local)) if local.is(&value) && meta.coercer.is_none() => {
                self.own(property, |own| replace(own, Own::Local(value)));
            }
            None if shared.is_some_and(|shared| shared.is(&value)) => drop(self.remove_own(property)),
            _ => {}
        }
    }
}
