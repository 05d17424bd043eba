//! Changing an object's own sources. Every write takes these steps: check, store, queue, settle.

use std::rc::Rc;

use crate::engine::schema::{AnyProperty, Concerns, Error, Meta};
use crate::engine::settle::{self, Job};
use crate::engine::store::{Current, DependencyObject, Displaced, Local, Own, PropertyCell, Recipe};
use crate::engine::value::Raw;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Write {
    Local,
    Current,
}

/// Runs the first phase of the change. If that fails, the writes that it has recorded are taken back.
pub(crate) fn propagate_or_undo() -> Result<(), Error> {
    settle::propagate().inspect_err(|_| undo_writes())
}

/// Takes back the writes that the change has recorded, the latest first.
#[cold]
pub(crate) fn undo_writes() {
    undo_writes_after(0);
}

/// The same, but for the first `kept`.
pub(crate) fn undo_writes_after(kept: usize) {
    while settle::undo_count() > kept
        && let Some((object, property, displaced)) = settle::pop_undo()
    {
        object.upgrade().map(|object| object.swap_local(property, displaced));
    }
}

impl DependencyObject {
    /// Sets the local value. This has the one shortcut: where nothing watches, there is only the storing to do.
    #[inline(never)]
    pub(crate) fn set_local<T: 'static>(&self, property: AnyProperty, mut value: T) -> Result<(), Error> {
        if !self.cares_about(property.concerns()) {
            let mut own = self.data().own.borrow_mut();
            match own.get_mut(property) {
                Some(Own::Local(local)) => match local.overwrite(value) {
                    Ok(_old) => {
                        drop(own);
                        return Ok(());
                    }
                    Err(refused) => value = refused,
                },
                Some(Own::Cell(_)) => {}
                None => {
                    drop(own);
                    self.insert_own(property, Own::Local(Raw::new(value)));
                    return Ok(());
                }
            }
        }
        self.write(property, Raw::new(value), Write::Local)
    }

    /// A write from outside. It has settled on return, or has been taken back if it set off a loop.
    #[inline(never)]
    pub(crate) fn write(&self, property: AnyProperty, value: Raw, kind: Write) -> Result<(), Error> {
        // Check. That runs user code, so it counts as a change, to which the code's own writes are nested.
        settle::require_room()?;
        let meta = self.meta(property);
        let coerced = if meta.has_checks {
            settle::force(
                #[inline(always)]
                || self.run_checks(property, meta, &value),
            )?
        } else {
            None
        };

        // Store. Mostly, that is one local value taking the place of another.
        let replaced =
            if kind == Write::Local && coerced.is_none() { self.replace_local_value(property, &value) } else { None };
        let Some((old, cell)) = replaced else { return self.write_among_sources(property, value, coerced, kind) };
        let concerns = self.concerns_among(property.concerns()).without(Concerns::CHECKS);
        let dependents = cell.as_ref().map(|cell| &cell.dependents).filter(|it| !it.borrow_mut().is_empty());
        if old.is(&value) || (dependents.is_none() && self.needs_no_settling(property, meta, concerns, &old, &value)) {
            return Ok(());
        }

        // Queue, and settle.
        settle::force(
            #[inline(always)]
            || {
                let is_heard = concerns != Concerns::NONE && self.queue_consequences(property, meta, concerns);
                if let Some(dependents) = dependents {
                    settle::wake_all(&dependents.borrow_mut());
                }
                if is_heard {
                    settle::notify_last(self, property, meta, &old, &value);
                }
                settle::propagate().inspect_err(|_| self.take_back(property, &old))
            },
        )
    }

    /// If only the host cares for the new value, and is awake already, it is enough to mark the object.
    #[inline(always)]
    fn needs_no_settling(&self, property: AnyProperty, meta: &Meta, concerns: Concerns, old: &Raw, new: &Raw) -> bool {
        concerns == Concerns::NONE
            || (concerns == Concerns::HOST
                && (property.info().equals(old, new) || settle::mark_at_once(self, meta.flags)))
    }

    #[cold]
    fn take_back(&self, property: AnyProperty, old: &Raw) {
        undo_writes();
        self.swap_local(property, Displaced::local(Local::Value(old.clone())));
    }

    #[inline(never)]
    fn write_among_sources(
        &self,
        property: AnyProperty,
        value: Raw,
        coerced: Option<Raw>,
        kind: Write,
    ) -> Result<(), Error> {
        settle::force(|| {
            let is_first = self.store_among_sources(property, value, coerced, kind);
            settle::propagate().inspect_err(|_| {
                undo_writes();
                is_first.then(|| self.swap_local(property, Displaced::default()));
            })
        })
    }

    /// A write within a change that is being settled. It is taken back if that fails.
    pub(crate) fn assign(&self, property: AnyProperty, value: Raw, kind: Write) -> Result<(), Error> {
        let coerced = self.check(property, self.meta(property), &value)?;
        if self.store_among_sources(property, value, coerced, kind) {
            settle::undo_on_failure(self, property, Displaced::default());
        }
        Ok(())
    }

    /// Stores a value that may be the property's first, or meet an expression, a current value or an animation, and
    /// queues what follows. Returns true if it is the first; else the change records how to take it back.
    fn store_among_sources(&self, property: AnyProperty, value: Raw, coerced: Option<Raw>, kind: Write) -> bool {
        let (meta, is_absent) = (self.meta(property), || self.own(property, |_| ()).is_none());
        if kind == Write::Local && coerced.is_none() && is_absent() {
            // A default is not made for the sake of an old value that nobody will see. Making it may run user code.
            let old = self.is_heard(property, meta).then(|| self.read(property));
            if old.is_none() || is_absent() {
                self.insert_own(property, Own::Local(value));
                self.announce(property, meta, old.as_ref());
                return true;
            }
        }
        self.store_in_cell(self.cell(property), value, coerced, kind);
        false
    }

    #[inline(never)]
    fn store_in_cell(&self, cell: Rc<PropertyCell>, value: Raw, coerced: Option<Raw>, kind: Write) {
        let checked = coerced.unwrap_or_else(|| value.clone());
        if let Some(Some(expression)) = self.winner_in(&cell, |_, winner| winner.expression())
            && expression.takes_writes()
        {
            return expression.write(checked);
        }
        let displaced = match kind {
            Write::Local => cell.swap_local(Displaced::local(Local::Value(value))),
            Write::Current => self.swap_current(&cell, value),
        };
        settle::undo_on_failure(self, cell.property, displaced);
        if cell.animator().is_some() {
            self.refresh_cell(&cell);
        } else {
            self.publish(&cell, checked);
        }
        self.release(cell);
    }

    fn swap_current(&self, cell: &PropertyCell, value: Raw) -> Displaced {
        let underneath = || settle::steadily(|| (self.base(cell), self.source(cell.property)));
        let ((base, source), was_disturbed) = settle::watch_for_changes(underneath);
        if was_disturbed {
            // User code may have outdated them even so, and the current value then ends now instead of some time later.
            settle::schedule(Job::call(self, cell.property, Self::refresh));
        }
        // An expression that has yet to run has read nothing.
        let expression = self.winner_in(cell, |_, winner| winner.expression()).flatten().filter(|_| base.is_some());
        let reading = expression.and_then(|expression| expression.reading());
        let current = Current { value, base: base.unwrap_or_else(|| cell.value()), source, reading, lapsed: false };
        let local = cell.sources().local.clone();
        cell.swap_local(Displaced { local, current: Some(current) })
    }

    /// Empties the local slot, or puts an expression there. It has settled on return, or has been taken back.
    pub(crate) fn write_expression(&self, property: AnyProperty, recipe: Option<Rc<dyn Recipe>>) -> Result<(), Error> {
        settle::run(|| {
            self.assign_expression(property, recipe);
            propagate_or_undo()
        })
    }

    /// The same, within a change that is being settled.
    pub(crate) fn assign_expression(&self, property: AnyProperty, recipe: Option<Rc<dyn Recipe>>) {
        let expression = recipe.map(|recipe| recipe.instantiate(self, property));
        expression.iter().for_each(|expression| settle::schedule(Job::Task(Rc::downgrade(expression) as _)));
        let displaced =
            self.swap_local(property, Displaced { local: expression.map(Local::Expression), current: None });
        settle::undo_on_failure(self, property, displaced);
    }

    /// Ends the current value and leaves the local slot, within a change that is being settled.
    pub(crate) fn end_current(&self, property: AnyProperty) {
        let displaced = self.swap_local(property, Displaced { local: self.local_slot(property), current: None });
        settle::undo_on_failure(self, property, displaced);
    }

    /// Sets or clears a local value without a check, within a change. It stays even if that change is taken back.
    #[cfg(feature = "framework")]
    pub(crate) fn assign_for_good(&self, property: AnyProperty, value: Option<Raw>) {
        self.swap_local(property, Displaced { local: value.map(Local::Value), current: None });
    }

    /// Exchanges the local slot and the current value without a check, within a change that is being settled.
    fn swap_local(&self, property: AnyProperty, new: Displaced) -> Displaced {
        if new.local.is_none() && new.current.is_none() && self.existing_cell(property).is_none() {
            let meta = self.meta(property);
            if !meta.is_guarded || self.own(property, |_| ()).is_none() {
                let Some(Own::Local(old)) = self.remove_own(property) else { return new };
                self.announce(property, meta, Some(&old));
                return Displaced::local(Local::Value(old));
            }
        }
        let cell = self.cell(property);
        let displaced = cell.swap_local(new);
        self.refresh_cell(&cell);
        self.release(cell);
        displaced
    }
}
