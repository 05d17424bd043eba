//! The effective value, and the defaults that must be made or coerced when they are first read.

use std::cell::RefCell;
use std::rc::Rc;

use crate::engine::schema::{AnyProperty, Meta};
use crate::engine::settle;
use crate::engine::store::{DependencyObject, Local, Own, PropertyCell, State};
use crate::engine::value::Raw;

thread_local! {
    /// The defaults that user code is making or coercing just now. A read of one from in there gets the plain default.
    static IN_THE_MAKING: RefCell<Vec<(usize, AnyProperty)>> = const { RefCell::new(Vec::new()) };
}

struct Making;

impl Making {
    fn begin(object: &DependencyObject, property: AnyProperty) -> Option<Self> {
        let key = (object.address(), property);
        let begin = |making: &RefCell<Vec<_>>| {
            let mut making = making.borrow_mut();
            (!making.contains(&key)).then(|| making.push(key))
        };
        IN_THE_MAKING.try_with(begin).unwrap_or(Some(())).map(|()| Self)
    }
}

impl Drop for Making {
    fn drop(&mut self) {
        let _ = IN_THE_MAKING.try_with(|making| making.borrow_mut().pop());
    }
}

impl DependencyObject {
    /// The effective value. All that is rare is left to a tail call, so that this needs no stack frame.
    #[inline(never)]
    pub(crate) fn read(&self, property: AnyProperty) -> Raw {
        if let Some(value) = self.own_value(property) {
            return value;
        }
        if let Some(value) = self.commonly_shared_value(property) {
            return value;
        }
        match property.known_default() {
            Some(value) => value,
            None => self.read_by_class(property),
        }
    }

    #[inline(never)]
    fn read_by_class(&self, property: AnyProperty) -> Raw {
        let meta = self.meta(property);
        let inherited = if meta.inherits() { self.shared_value(property) } else { None };
        inherited.unwrap_or_else(|| {
            if self.has_ready_default(meta) { self.fallback(property, meta) } else { self.first_read(property, meta) }
        })
    }

    /// Whether an object with no source for the property shows its plain default, with nothing to make or coerce.
    #[inline]
    pub(super) fn has_ready_default(&self, meta: &Meta) -> bool {
        meta.factory.is_none() && (meta.coercer.is_none() || (!meta.coerces_lazily && self.is(State::DEFAULTS_COERCED)))
    }

    /// The base value of an object that has no source at all.
    #[inline]
    pub(super) fn fallback(&self, property: AnyProperty, meta: &'static Meta) -> Raw {
        self.class_default(property, self.meta_for_default(property, meta))
    }

    /// The default on this object. The property must have been read before.
    #[inline]
    pub(crate) fn class_default(&self, property: AnyProperty, meta: &Meta) -> Raw {
        let Some(factory) = meta.factory else { return self.plain_default(property, meta) };
        let made = self.existing_cell(property).and_then(|cell| cell.modifier(|made| made.made_default.clone()));
        made.or_else(|| self.make_default(property, factory)).unwrap_or_else(|| self.plain_default(property, meta))
    }

    /// `None` if the factory itself is asking.
    #[cold]
    fn make_default(&self, property: AnyProperty, factory: &dyn Fn(&Self) -> Raw) -> Option<Raw> {
        let making = Making::begin(self, property)?;
        let (default, was_disturbed) = settle::watch_for_changes(|| factory(self));
        drop(making);
        let published = self.stored(property);
        // If the factory changed this very property, that was resolved with the plain default.
        let may_be_outdated = was_disturbed && published.is_some();
        let cell = self.cell_showing(property, published.unwrap_or_else(|| default.clone()));
        let _earlier = cell.edit_modifiers(|modifiers| modifiers.made_default.replace(default.clone()));
        if may_be_outdated {
            settle::force(|| self.refresh_cell(&cell));
        }
        Some(default)
    }

    /// Makes and coerces the default, and tells nobody: as far as anyone can see, it was always so.
    #[inline(never)]
    fn first_read(&self, property: AnyProperty, meta: &'static Meta) -> Raw {
        let default = self.fallback(property, meta);
        let Some(making) = Making::begin(self, property) else { return default };
        let coerced = self.check(property, meta, &default).unwrap_or(None);
        drop(making);

        if self.winner(property, |_, _| ()).is_some() || self.stored(property).is_some_and(|now| !now.is(&default)) {
            return self.read(property);
        }
        // A cell also records that the default has been coerced. Construction records that for the whole class.
        if coerced.is_none() && !meta.coerces_lazily && self.is(State::COERCING_DEFAULTS) && !meta.tracks_object {
            return default;
        }
        let value = coerced.unwrap_or_else(|| default.clone());
        let cell = self.cell_showing(property, default);
        let has_outdated_dependents =
            cell.replace_value(value.clone()).is_some() && !cell.dependents.borrow().is_empty();
        if has_outdated_dependents {
            settle::force(|| settle::wake_all(&cell.dependents.borrow()));
        }
        if meta.tracks_object {
            settle::force(|| self.track_object(property, meta));
        }
        value
    }

    /// The property's cell, which is made if it has none.
    #[inline]
    pub(crate) fn cell(&self, property: AnyProperty) -> Rc<PropertyCell> {
        self.existing_cell(property).unwrap_or_else(|| self.cell_showing(property, self.read(property)))
    }

    /// The same, given the effective value.
    #[inline(never)]
    fn cell_showing(&self, property: AnyProperty, value: Raw) -> Rc<PropertyCell> {
        let new = |value: &Raw, local| PropertyCell::new(property, self.meta(property), value.clone(), local);
        let existing = self.own(property, |own| match own {
            Own::Cell(cell) => cell.clone(),
            Own::Local(local) => {
                let cell = new(local, Some(Local::Value(local.clone())));
                *own = Own::Cell(cell.clone());
                cell
            }
        });
        existing.unwrap_or_else(|| {
            let cell = new(&value, None);
            self.insert_own(property, Own::Cell(cell.clone()));
            cell
        })
    }
}
