//! Working out a cell's effective value from its sources, one function for each stage.

use std::rc::Rc;

use crate::engine::schema::{AnyProperty, Error, ErrorKind, ValueSource};
use crate::engine::settle::{self, Job};
use crate::engine::store::{Animator, DependencyObject, Expression, Local, Offer, PropertyCell, Reading};
use crate::engine::value::Raw;

impl DependencyObject {
    /// Resolves the property again and publishes the result. Must be called within a change.
    pub(crate) fn refresh(&self, property: AnyProperty) {
        self.try_refresh(property).unwrap_or_else(|refusal| self.claim_or_report(property, refusal));
    }

    /// Like [`refresh`](Self::refresh). If the value is not valid, the previous one stays.
    pub(crate) fn try_refresh(&self, property: AnyProperty) -> Result<(), Error> {
        let cell = self.cell(property);
        let refreshed = self.try_refresh_cell(&cell);
        self.release(cell);
        refreshed
    }

    pub(crate) fn refresh_cell(&self, cell: &PropertyCell) {
        self.try_refresh_cell(cell).unwrap_or_else(|refusal| self.claim_or_report(cell.property, refusal));
    }

    /// Like [`refresh_cell`](Self::refresh_cell), for when one of the cell's expressions has come to offer `value`.
    #[inline(always)]
    pub(crate) fn take_offer(&self, cell: &PropertyCell, expression: &impl Expression, value: Raw) {
        let address = std::ptr::from_ref(expression).addr();
        if cell.is_direct_source(address) || self.becomes_direct_source(cell, address) {
            self.publish(cell, value);
        } else {
            drop(value);
            self.refresh_cell(cell);
        }
    }

    /// Most expressions win, and their offers pass through no stage but the first.
    #[inline(never)]
    fn becomes_direct_source(&self, cell: &PropertyCell, address: usize) -> bool {
        let wins =
            self.winner_in(cell, |_, winner| winner.expression().is_some_and(|it| Rc::as_ptr(&it).addr() == address));
        let is_direct = wins == Some(true) && !cell.meta.has_checks && !cell.has_modifiers();
        if is_direct {
            cell.set_direct_source(address);
        }
        is_direct
    }

    #[inline(never)]
    fn try_refresh_cell(&self, cell: &PropertyCell) -> Result<(), Error> {
        cell.forget_direct_source();
        let (mut resolved, was_disturbed) = settle::watch_for_changes(|| self.resolve(cell));
        if was_disturbed {
            drop(resolved);
            resolved = self.resolve_again(cell);
        }
        match resolved {
            Ok(Some(value)) => self.publish(cell, value),
            Ok(None) => {}
            Err(error) => {
                self.pass_on(cell.property);
                return if error.kind() == ErrorKind::Rejected { Ok(()) } else { Err(error) };
            }
        }
        Ok(())
    }

    /// All the stages. `None` if there is nothing to publish yet.
    #[inline(always)]
    fn resolve(&self, cell: &PropertyCell) -> Result<Option<Raw>, Error> {
        let Some(value) = self.unchecked(cell) else { return Ok(None) };
        Ok(Some(self.check(cell.property, cell.meta, &value)?.unwrap_or(value)))
    }

    /// The stages before coercion.
    #[inline(always)]
    pub(super) fn unchecked(&self, cell: &PropertyCell) -> Option<Raw> {
        let base = self.base(cell)?;
        Some(if cell.has_modifiers() { self.animated(cell, self.current(cell, base)) } else { base })
    }

    /// The last try, since user code may make a change each time. `None` if it changes this very property, for then it
    /// has also published what follows from that.
    #[cold]
    fn resolve_again(&self, cell: &PropertyCell) -> Result<Option<Raw>, Error> {
        let address = |animator: &Option<Rc<dyn Animator>>| animator.as_ref().map(|it| Rc::as_ptr(it).addr());
        let (value, base, animator) = (cell.value(), self.unanimated(cell.property), cell.animator());
        let (resolved, was_disturbed) = settle::watch_for_changes(|| self.resolve(cell));
        let is_as_before = || {
            cell.value().is(&value)
                && self.unanimated(cell.property).is(&base)
                && address(&cell.animator()) == address(&animator)
        };
        if !was_disturbed || is_as_before() { resolved } else { Ok(None) }
    }

    /// The first stage: the evaluated value of the strongest source. `None` while that has yet to run.
    #[inline(always)]
    pub(super) fn base(&self, cell: &PropertyCell) -> Option<Raw> {
        match self.winner_in(cell, |_, winner| winner.offer()) {
            Some(Offer::Value(value)) => Some(value),
            offer => self.base_from(offer, cell.property),
        }
    }

    #[inline(never)]
    fn base_from(&self, offer: Option<Offer>, property: AnyProperty) -> Option<Raw> {
        match offer {
            Some(Offer::Value(value)) => Some(value),
            Some(Offer::Pending) => None,
            Some(Offer::Nothing | Offer::Default) => Some(self.class_default(property, self.meta(property))),
            None => Some(self.shared_value(property).unwrap_or_else(|| self.fallback(property, self.meta(property)))),
        }
    }

    /// The second stage: the current value if it still stands for `base`, else `base`.
    #[inline(never)]
    fn current(&self, cell: &PropertyCell, base: Raw) -> Raw {
        let Some(current) = cell.modifier(|modifiers| modifiers.current.clone()) else { return base };
        let property = cell.property;
        let winner = || self.winner_in(cell, |_, winner| winner.expression()).flatten();
        let is_outdated = |reading: &Rc<dyn Reading>| winner().is_some_and(|winner| reading.is_outdated_by(&*winner));
        let lapsed = current.source != self.source(property)
            || !property.info().equals(&current.base, &base)
            || current.reading.as_ref().is_some_and(is_outdated);
        if lapsed != current.lapsed {
            cell.edit_modifiers(|modifiers| modifiers.current.iter_mut().for_each(|current| current.lapsed = lapsed));
            settle::afterwards(Job::call(self, property, Self::end_lapsed_current));
        }
        if lapsed { base } else { current.value }
    }

    /// What the property's expression reads in this change does not end a current value. A later reading does.
    pub(crate) fn spare_current(&self, property: AnyProperty) {
        if self.replace_current_reading(property, None).is_some() {
            settle::afterwards(Job::call(self, property, |object, property| {
                object.replace_current_reading(property, object.expression(property).and_then(Expression::reading));
            }));
        }
    }

    fn replace_current_reading(&self, property: AnyProperty, new: Option<Rc<dyn Reading>>) -> Option<Rc<dyn Reading>> {
        let cell = self.existing_cell(property).filter(|cell| cell.has_modifiers())?;
        cell.edit_modifiers(|modifiers| std::mem::replace(&mut modifiers.current.as_mut()?.reading, new))
    }

    fn end_lapsed_current(&self, property: AnyProperty) {
        let Some(cell) = self.existing_cell(property) else { return };
        let _ended = cell.edit_modifiers(|modifiers| modifiers.current.take_if(|current| current.lapsed));
        self.release(cell);
    }

    /// The third stage. Coercion and validation follow.
    #[inline(never)]
    fn animated(&self, cell: &PropertyCell, base: Raw) -> Raw {
        cell.animator().and_then(|animator| animator.apply(&base)).unwrap_or(base)
    }

    /// The value before animation and coercion.
    pub(crate) fn unanimated(&self, property: AnyProperty) -> Raw {
        let effective = self.read(property);
        let base = || self.base_from(self.winner(property, |_, winner| winner.offer()), property);
        self.existing_cell(property).and_then(|cell| cell.current_value()).or_else(base).unwrap_or(effective)
    }

    pub(crate) fn source(&self, property: AnyProperty) -> ValueSource {
        self.winner(property, |source, _| source).unwrap_or_else(|| match self.inherited(property) {
            Some(_) => ValueSource::Inherited,
            None => ValueSource::Default,
        })
    }

    /// The parent's value, unless there is nothing to tell it from this object's own default.
    pub(crate) fn inherited(&self, property: AnyProperty) -> Option<Raw> {
        let meta = Some(self.meta(property)).filter(|meta| meta.inherits())?;
        let (value, is_default) = match self.passed_down(property)? {
            Some(inherited) => (inherited.value, inherited.is_default),
            None => (self.fallback(property, meta), true),
        };
        (!is_default || !property.info().equals(&value, &self.plain_default(property, meta))).then_some(value)
    }

    /// The value in the local slot. An expression there is not one.
    pub(crate) fn local(&self, property: AnyProperty) -> Option<Raw> {
        if let Local::Value(value) = self.local_slot(property)? { Some(value) } else { None }
    }

    pub(crate) fn animator(&self, property: AnyProperty) -> Option<Rc<dyn Animator>> {
        self.existing_cell(property)?.animator()
    }

    /// Returns the old animator. The effective value stays until the property is refreshed.
    pub(crate) fn replace_animator(
        &self,
        property: AnyProperty,
        new: Option<Rc<dyn Animator>>,
    ) -> Option<Rc<dyn Animator>> {
        self.cell(property).edit_modifiers(|modifiers| std::mem::replace(&mut modifiers.animator, new))
    }

    /// Must be called within a change.
    pub(crate) fn remove_animator(&self, property: AnyProperty) {
        let _old = self.replace_animator(property, None);
        self.refresh(property);
    }
}
