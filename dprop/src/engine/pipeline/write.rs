//! Changing an object's own sources.

use std::mem::replace;
use std::rc::Rc;

use crate::engine::error::Error;
use crate::engine::object::DependencyObject;
use crate::engine::schema::{AnyProperty, Meta};
use crate::engine::settle::{self, Job};
use crate::engine::source::{Animator, Expression, Recipe};
use crate::engine::store::{Candidate, Current, Entry, Local};
use crate::engine::value::Raw;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Write {
    Local,
    Current,
}

/// What a write displaced.
pub(crate) struct Displaced {
    local: Option<Local>,
    current: Option<Current>,
}

impl DependencyObject {
    /// A write from outside: settles, and takes the write back if it sets off a loop.
    pub(crate) fn write(&self, property: AnyProperty, value: Raw, kind: Write) -> Result<(), Error> {
        settle::run(|| {
            let displaced = self.assign(property, value, kind)?;
            self.settle_or_restore(property, displaced)
        })
    }

    /// The rest of a local [write](Self::write) whose checks have run.
    pub(super) fn write_checked(&self, property: AnyProperty, value: Raw, checked: Raw) -> Result<(), Error> {
        settle::force(|| self.settle_or_restore(property, self.assign_checked(property, value, checked, Write::Local)))
    }

    /// Empties the local slot, or puts an expression there.
    pub(crate) fn write_expression(&self, property: AnyProperty, recipe: Option<Rc<dyn Recipe>>) -> Result<(), Error> {
        settle::run(|| {
            let displaced = match recipe {
                Some(recipe) => self.assign_expression(property, recipe),
                None => self.unassign(property),
            };
            self.settle_or_restore(property, Some(displaced))
        })
    }

    /// Puts an expression in the local slot, within a change that is being settled.
    pub(crate) fn assign_expression(&self, property: AnyProperty, recipe: Rc<dyn Recipe>) -> Displaced {
        let expression = recipe.instantiate(self, property);
        settle::schedule(Job::Task(Rc::downgrade(&expression) as _));
        self.replace_local(property, Displaced { local: Some(Local::Expression(expression)), current: None })
    }

    #[inline]
    fn settle_or_restore(&self, property: AnyProperty, displaced: Option<Displaced>) -> Result<(), Error> {
        let settled = settle::propagate();
        match displaced {
            Some(displaced) if settled.is_err() => drop(self.replace_local(property, displaced)),
            Some(Displaced { local: Some(Local::Value(old)), .. }) => old.recycle(property.info().ty),
            _ => {}
        }
        settled
    }

    /// Checks a value and stores it, or passes it to the expression that takes the property's writes.
    #[inline]
    pub(crate) fn assign(&self, property: AnyProperty, value: Raw, kind: Write) -> Result<Option<Displaced>, Error> {
        let checked = self.check(property, self.meta(property), value.clone())?;
        Ok(self.assign_checked(property, value, checked, kind))
    }

    #[inline]
    fn assign_checked(&self, property: AnyProperty, value: Raw, checked: Raw, kind: Write) -> Option<Displaced> {
        let meta = self.meta(property);
        if let Some(expression) = self.expression(property).filter(|expression| expression.takes_writes()) {
            expression.write(checked);
            return None;
        }
        Some(match kind {
            Write::Local => self.assign_local(property, meta, value, checked),
            Write::Current => self.assign_current(property, meta, value, checked),
        })
    }

    fn assign_local(&self, property: AnyProperty, meta: &'static Meta, value: Raw, checked: Raw) -> Displaced {
        // A `default_with` is not run for the sake of an old value that nobody will see.
        let old = (meta.factory.is_none() || self.is_heard(property, meta)).then(|| self.read(property));
        if checked.is(&value)
            && let Ok(local) = self.store_plain_local(property, checked.clone())
        {
            match old {
                Some(old) if old.is(&value) => self.pass_on(property),
                old => self.announce(property, meta, old, value.bits()),
            }
            return Displaced { local: local.map(Local::Value), current: None };
        }
        // The old value's box can be used again only if this is not still holding it.
        drop(old);
        let displaced = self.swap_local(property, Displaced { local: Some(Local::Value(value)), current: None });
        self.publish_checked(property, meta, checked);
        displaced
    }

    /// Makes `value` both the local and the effective value, unless the object has other sources of its own for it.
    fn store_plain_local(&self, property: AnyProperty, value: Raw) -> Result<Option<Raw>, ()> {
        let bit = property.info().bit;
        let has_entry = self.values().is_some_and(|values| values.entries.get(property).is_some());
        if let (&Raw::Bits(bits), false) = (&value, has_entry) {
            let old = self.slots().replace(property, bits);
            if old.is_some() || self.slots().insert(property, bit, bits) {
                return Ok(old.map(Raw::Bits));
            }
        }
        let old = self.edit_entry(property, value.clone(), |entry| {
            entry.sources().is_none().then(|| replace(entry, Entry::local(value.clone())))
        });
        Ok(old.ok_or(())?.plain_local().cloned())
    }

    fn assign_current(&self, property: AnyProperty, meta: &'static Meta, value: Raw, checked: Raw) -> Displaced {
        let effective = self.read(property);
        let underneath = || settle::steadily(|| (self.base(property, meta), self.source(property)));
        let ((base, source), was_disturbed) = settle::watch_for_changes(underneath);
        if was_disturbed {
            // User code may have outdated them even so, and the current value then ends now instead of some time later.
            settle::schedule(Job::call(self, property, Self::refresh));
        }
        let base = base.unwrap_or(effective);
        let current = Some(Current { value, base, source, lapsed: false });
        let displaced = self.edit_sources(property, |sources| Displaced {
            local: sources.local.clone(),
            current: replace(&mut sources.current, current),
        });
        self.publish_checked(property, meta, checked);
        displaced
    }

    /// Publishes a base value that has been coerced and validated already.
    fn publish_checked(&self, property: AnyProperty, meta: &'static Meta, checked: Raw) {
        match self.animator(property) {
            Some(_) => self.refresh(property),
            None => self.publish(property, meta, self.read(property), checked),
        }
    }

    fn swap_local(&self, property: AnyProperty, new: Displaced) -> Displaced {
        self.edit_sources(property, |sources| Displaced {
            local: replace(&mut sources.local, new.local),
            current: replace(&mut sources.current, new.current),
        })
    }

    pub(crate) fn replace_local(&self, property: AnyProperty, new: Displaced) -> Displaced {
        if new.local.is_none() && new.current.is_none() {
            let (slot, meta) = (self.slots().get(property), self.meta(property));
            let has_sources = self.values().is_some_and(|values| values.entries.get(property).is_some());
            if slot.is_none() && !has_sources {
                return new;
            }
            if let (Some(bits), false, false) = (slot, meta.is_guarded, self.has_live_setter(property)) {
                self.slots().remove(property);
                self.announce(property, meta, Some(Raw::Bits(bits)), None);
                return Displaced { local: Some(Local::Value(Raw::Bits(bits))), current: None };
            }
        }
        let displaced = self.swap_local(property, new);
        self.refresh(property);
        displaced
    }

    fn has_live_setter(&self, property: AnyProperty) -> bool {
        self.values().is_some_and(|values| values.has_live_setter(property))
    }

    #[cold]
    pub(super) fn restore_local(&self, property: AnyProperty, value: Raw) {
        self.replace_local(property, Displaced { local: Some(Local::Value(value)), current: None });
    }

    /// Empties the local slot, within a change that is being settled.
    pub(crate) fn unassign(&self, property: AnyProperty) -> Displaced {
        self.replace_local(property, Displaced { local: None, current: None })
    }

    /// The expression that gives the base value, if one does.
    pub(crate) fn expression(&self, property: AnyProperty) -> Option<Rc<dyn Expression>> {
        self.values().filter(|_| self.slots().get(property).is_none())?.winner(property)?.1.expression()
    }

    pub(crate) fn is_local_expression(&self, property: AnyProperty, expression: &dyn Expression) -> bool {
        let is_it = |local: Candidate<'_>| matches!(local, Candidate::Expression(local) if std::ptr::addr_eq(Rc::as_ptr(local), expression));
        self.values().is_some_and(|values| values.local(property).is_some_and(is_it))
    }

    /// The value in the local slot. An expression there is not one.
    pub(crate) fn local(&self, property: AnyProperty) -> Option<Raw> {
        self.slots().get(property).map(Raw::Bits).or_else(|| match self.values()?.local(property)? {
            Candidate::Value(value) => Some(value.clone()),
            Candidate::Expression(_) => None,
        })
    }

    /// Must be called within [`settle::run`].
    pub(crate) fn set_animator(&self, property: AnyProperty, animator: Option<Rc<dyn Animator>>) {
        let _old = self.edit_sources(property, |sources| replace(&mut sources.animator, animator));
        self.refresh(property);
    }
}
