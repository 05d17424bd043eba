//! The stages of the pipeline, one function each.

use std::rc::Rc;

use crate::engine::error::{Error, ErrorKind};
use crate::engine::object::DependencyObject;
use crate::engine::schema::{AnyProperty, Meta};
use crate::engine::settle::{self, Job};
use crate::engine::source::{Animator, Offer, ValueSource};
use crate::engine::store::{Current, Sources};
use crate::engine::value::Raw;

impl DependencyObject {
    /// Resolves the property again and publishes the result. Must be called within [`settle::run`].
    pub(crate) fn refresh(&self, property: AnyProperty) {
        if let Err(error) = self.try_refresh(property) {
            settle::report(error);
        }
    }

    /// Like [`refresh`](Self::refresh). If the value is not valid, the previous one stays.
    pub(crate) fn try_refresh(&self, property: AnyProperty) -> Result<(), Error> {
        let meta = self.meta(property);
        self.read(property);
        let (mut resolved, was_disturbed) = settle::watch_for_changes(|| self.resolve(property, meta));
        if was_disturbed {
            drop(resolved);
            resolved = self.resolve_again(property, meta);
        }
        let Some(checked) = resolved else { return Ok(()) };
        let old = self.read(property);
        let value = checked.or_else(|error| {
            self.pass_on(property);
            if error.kind() == ErrorKind::Rejected { Ok(old.clone()) } else { Err(error) }
        })?;
        self.publish(property, meta, old, value);
        Ok(())
    }

    /// All five stages. `None` if there is nothing to publish yet.
    #[inline]
    fn resolve(&self, property: AnyProperty, meta: &Meta) -> Option<Result<Raw, Error>> {
        let base = self.base(property, meta)?;
        let modified = match self.modifiers(property, |_| Some(())) {
            Some(()) => self.animated(property, self.current(property, base)),
            None => base,
        };
        Some(self.check(property, meta, modified))
    }

    /// The last try, since user code may make a change each time. `None` if it changes this very property, for then it
    /// has also published what follows from that.
    #[cold]
    fn resolve_again(&self, property: AnyProperty, meta: &Meta) -> Option<Result<Raw, Error>> {
        let address = |animator: &Option<Rc<dyn Animator>>| animator.as_ref().map(|it| Rc::as_ptr(it).addr());
        let (value, base, animator) = (self.read(property), self.unanimated(property), self.animator(property));
        let (resolved, was_disturbed) = settle::watch_for_changes(|| self.resolve(property, meta));
        let is_as_before = || {
            self.read(property).is(&value)
                && self.unanimated(property).is(&base)
                && address(&self.animator(property)) == address(&animator)
        };
        resolved.filter(|_| !was_disturbed || is_as_before())
    }

    /// Stages 1 and 2: the evaluated value of the strongest source. `None` while that has yet to run.
    #[inline]
    pub(crate) fn base(&self, property: AnyProperty, meta: &Meta) -> Option<Raw> {
        if let Some(bits) = self.slots().get(property) {
            return Some(Raw::Bits(bits));
        }
        let offer = self.values().and_then(|values| match values.winner(property) {
            Some((_, winner)) => Some(winner.offer()),
            None => self.shared(&values, property).cloned().map(Offer::Value),
        });
        match offer {
            Some(Offer::Value(value)) => Some(value),
            Some(Offer::Pending) => None,
            Some(Offer::Nothing | Offer::Default) => Some(self.class_default(property, meta)),
            None => Some(self.fallback(property, meta)),
        }
    }

    pub(crate) fn source(&self, property: AnyProperty) -> ValueSource {
        if self.slots().get(property).is_some() {
            return ValueSource::Local;
        }
        let winner = self.values().and_then(|values| values.winner(property).map(|(source, _)| source));
        winner.unwrap_or_else(|| match self.inherited(property) {
            Some(_) => ValueSource::Inherited,
            None => ValueSource::Default,
        })
    }

    /// The parent's value, unless there is nothing to tell it from this object's own default.
    pub(crate) fn inherited(&self, property: AnyProperty) -> Option<Raw> {
        let meta = self.meta(property);
        let listed = self.values()?.heritage.as_ref().filter(|_| meta.inherits())?.get(property).cloned();
        let (value, is_default) = match listed {
            Some(inherited) => (inherited.value, inherited.is_default),
            None => (self.fallback(property, meta), true),
        };
        (!is_default || !property.info().equals(&value, &self.plain_default(property, meta))).then_some(value)
    }

    /// Reads the property's current value or animator, if it has either.
    #[inline]
    pub(crate) fn modifiers<R>(&self, property: AnyProperty, read: impl FnOnce(&Sources) -> Option<R>) -> Option<R> {
        let values = self.values()?;
        read(values.sources(property).filter(|sources| sources.current.is_some() || sources.animator.is_some())?)
    }

    /// The current value if it still stands for `base`, else `base`.
    fn current(&self, property: AnyProperty, base: Raw) -> Raw {
        let Some(current) = self.modifiers(property, |sources| sources.current.clone()) else { return base };
        let lapsed = current.source != self.source(property) || !property.info().equals(&current.base, &base);
        if lapsed != current.lapsed {
            self.edit_sources(property, |sources| {
                sources.current.iter_mut().for_each(|current| current.lapsed = lapsed)
            });
            settle::afterwards(Job::call(self, property, Self::end_lapsed_current));
        }
        if lapsed { base } else { current.value }
    }

    fn end_lapsed_current(&self, property: AnyProperty) {
        if self.modifiers(property, |sources| sources.current.as_ref().map(|current| current.lapsed)) == Some(true) {
            let _ended = self.edit_sources(property, |sources| sources.current.take());
            self.tidy(property, self.meta(property));
        }
    }

    /// The current value, if one is in force.
    pub(crate) fn current_value(&self, property: AnyProperty) -> Option<Raw> {
        self.modifiers(property, |sources| match &sources.current {
            Some(Current { value, lapsed: false, .. }) => Some(value.clone()),
            _ => None,
        })
    }

    /// The value before animation and coercion.
    pub(crate) fn unanimated(&self, property: AnyProperty) -> Raw {
        let effective = self.read(property);
        self.current_value(property).or_else(|| self.base(property, self.meta(property))).unwrap_or(effective)
    }

    /// Stage 3.
    fn animated(&self, property: AnyProperty, base: Raw) -> Raw {
        self.animator(property).and_then(|animator| animator.apply(&base)).unwrap_or(base)
    }

    pub(crate) fn animator(&self, property: AnyProperty) -> Option<Rc<dyn Animator>> {
        self.modifiers(property, |sources| sources.animator.clone())
    }

    /// Stages 4 and 5: coerces, then validates.
    #[inline]
    pub(crate) fn check(&self, property: AnyProperty, meta: &Meta, value: Raw) -> Result<Raw, Error> {
        let info = property.info();
        if !meta.is_guarded && info.validator.is_none() {
            return Ok(value);
        }
        let value = self.run_coercer(property, meta, value)?;
        if !info.is_valid(&value) {
            return Err(Error::refused(ErrorKind::Invalid, self, property, &value));
        }
        if meta.tracks_object {
            self.check_held_child(property, meta, &value)?;
        }
        info.hook.and_then(|hook| hook.check).map_or(Ok(()), |check| check(self, &value))?;
        Ok(value)
    }

    /// Returns the very value it was given if the coercer leaves it equal.
    pub(crate) fn run_coercer(&self, property: AnyProperty, meta: &Meta, value: Raw) -> Result<Raw, Error> {
        let Some(coercer) = meta.coercer else { return Ok(value) };
        let info = property.info();
        match coercer(self, &value) {
            Some(coerced @ Raw::Boxed(_)) if info.equals(&coerced, &value) => {
                coerced.recycle(info.ty);
                Ok(value)
            }
            Some(coerced) => Ok(coerced),
            None => Err(Error::refused(ErrorKind::Rejected, self, property, &value)),
        }
    }

    /// Edits the object's own sources. The effective value stays until the property is refreshed.
    pub(crate) fn edit_sources<R>(&self, property: AnyProperty, edit: impl FnOnce(&mut Sources) -> R) -> R {
        self.edit_entry(property, self.read(property), |entry| edit(entry.sources_mut()))
    }
}
