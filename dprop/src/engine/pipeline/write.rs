//! Changing an object's own sources. Every write takes these steps: check, store, queue, settle.

use std::mem::replace;
use std::rc::Rc;

use crate::engine::schema::{AnyProperty, Error, Meta};
use crate::engine::settle::{self, Job};
use crate::engine::store::{Current, DependencyObject, Displaced, Local, Own, PropertyCell, Recipe};
use crate::engine::value::Raw;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Write {
    Local,
    Current,
}

/// Runs the first phase of the change. If that fails, this takes back the writes that the change has led to, and the
/// caller must take back its own.
#[inline(always)]
pub(crate) fn propagate_or_undo() -> Result<(), Error> {
    #[cold]
    fn undo() {
        while let Some((object, property, displaced)) = settle::pop_undo() {
            object.upgrade().map(|object| object.replace_local(property, displaced));
        }
    }
    settle::propagate().inspect_err(|_| undo())
}

impl DependencyObject {
    /// Sets the local value. This has the one shortcut: where nothing watches, there is only the storing to do.
    #[inline(never)]
    pub(crate) fn set_local<T: 'static>(&self, property: AnyProperty, mut value: T) -> Result<(), Error> {
        if self.is_unwatched(property) {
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
        settle::run(|| {
            let displaced = self.assign(property, value, kind)?;
            self.settle_or_restore(property, displaced)
        })
    }

    /// Empties the local slot, or puts an expression there.
    pub(crate) fn write_expression(&self, property: AnyProperty, recipe: Option<Rc<dyn Recipe>>) -> Result<(), Error> {
        settle::run(|| {
            let displaced = match recipe {
                Some(recipe) => self.assign_expression(property, recipe),
                None => self.replace_local(property, Displaced::default()),
            };
            self.settle_or_restore(property, Some(displaced))
        })
    }

    #[inline(always)]
    fn settle_or_restore(&self, property: AnyProperty, displaced: Option<Displaced>) -> Result<(), Error> {
        propagate_or_undo().inspect_err(|_| drop(displaced.map(|displaced| self.replace_local(property, displaced))))
    }

    /// Checks a value, stores it and queues what follows, within a change that is being settled. Returns what it
    /// displaced, unless an expression takes the property's writes.
    #[inline(always)]
    pub(crate) fn assign(&self, property: AnyProperty, value: Raw, kind: Write) -> Result<Option<Displaced>, Error> {
        let meta = self.meta(property);
        let coerced = self.check(property, meta, &value)?;
        if kind == Write::Current || coerced.is_some() {
            return Ok(self.assign_in_cell(self.cell(property), value, coerced, kind));
        }
        Ok(match self.assign_without_cell(property, meta, value) {
            Ok(old) => Some(Displaced { local: old.map(Local::Value), current: None }),
            Err((cell, value)) => self.assign_in_cell(cell, value, None, kind),
        })
    }

    /// Stores a local value that is also the effective one, and returns the old local value. If the property has a
    /// cell, this hands that back with the value instead.
    #[inline(always)]
    fn assign_without_cell(
        &self,
        property: AnyProperty,
        meta: &'static Meta,
        value: Raw,
    ) -> Result<Option<Raw>, (Rc<PropertyCell>, Raw)> {
        let mut own = self.data().own.borrow_mut();
        let old = match own.get_mut(property) {
            Some(Own::Cell(cell)) => return Err((cell.clone(), value)),
            Some(Own::Local(local)) if local.is(&value) => return Ok(Some(local.clone())),
            Some(Own::Local(local)) => replace(local, value),
            None => {
                drop(own);
                return self.assign_first(property, meta, value);
            }
        };
        drop(own);
        self.announce(property, meta, Some(&old));
        Ok(Some(old))
    }

    #[inline(never)]
    fn assign_first(
        &self,
        property: AnyProperty,
        meta: &'static Meta,
        value: Raw,
    ) -> Result<Option<Raw>, (Rc<PropertyCell>, Raw)> {
        // A default is not made for the sake of an old value that nobody will see. Making it may run user code.
        let old = self.is_heard(property, meta).then(|| self.read(property));
        if self.own(property, |_| ()).is_some() {
            return Err((self.cell(property), value));
        }
        self.insert_own(property, Own::Local(value));
        self.announce(property, meta, old.as_ref());
        Ok(None)
    }

    #[inline(always)]
    fn assign_in_cell(
        &self,
        cell: Rc<PropertyCell>,
        value: Raw,
        coerced: Option<Raw>,
        kind: Write,
    ) -> Option<Displaced> {
        let checked = coerced.unwrap_or_else(|| value.clone());
        if let Some(Some(expression)) = self.winner_in(&cell, |_, winner| winner.expression())
            && expression.takes_writes()
        {
            expression.write(checked);
            return None;
        }
        let displaced = match kind {
            Write::Local => cell.swap_local(Displaced::local(Local::Value(value))),
            Write::Current => self.swap_current(&cell, value),
        };
        if cell.animator().is_some() {
            self.refresh_cell(&cell);
        } else {
            self.publish(&cell, checked);
        }
        self.release(cell);
        Some(displaced)
    }

    #[inline(never)]
    fn swap_current(&self, cell: &PropertyCell, value: Raw) -> Displaced {
        let underneath = || settle::steadily(|| (self.base(cell), self.source(cell.property)));
        let ((base, source), was_disturbed) = settle::watch_for_changes(underneath);
        if was_disturbed {
            // User code may have outdated them even so, and the current value then ends now instead of some time later.
            settle::schedule(Job::call(self, cell.property, Self::refresh));
        }
        let current = Current { value, base: base.unwrap_or_else(|| cell.value()), source, lapsed: false };
        let local = cell.sources.borrow().local.clone();
        cell.swap_local(Displaced { local, current: Some(current) })
    }

    /// Puts an expression in the local slot, within a change that is being settled.
    pub(crate) fn assign_expression(&self, property: AnyProperty, recipe: Rc<dyn Recipe>) -> Displaced {
        let expression = recipe.instantiate(self, property);
        settle::schedule(Job::Task(Rc::downgrade(&expression) as _));
        self.replace_local(property, Displaced::local(Local::Expression(expression)))
    }

    /// Exchanges the local slot and the current value without a check, within a change that is being settled.
    pub(crate) fn replace_local(&self, property: AnyProperty, new: Displaced) -> Displaced {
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
