//! Finding the published value, and making a default that needs making.

use std::cell::RefCell;

use crate::engine::object::{DependencyObject, State};
use crate::engine::schema::{AnyProperty, Meta};
use crate::engine::settle;
use crate::engine::store::{Entry, Values};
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
    #[inline]
    pub(crate) fn meta(&self, property: AnyProperty) -> &'static Meta {
        property.info().meta(self.class_info())
    }

    /// The effective value.
    #[inline]
    pub(crate) fn read(&self, property: AnyProperty) -> Raw {
        self.slots().read(property).map_or_else(|| self.read_further(property), Raw::Bits)
    }

    /// The effective value, given that it is not in a slot.
    pub(crate) fn read_further(&self, property: AnyProperty) -> Raw {
        match self.stored(property) {
            Some(value) => value,
            None => self.read_default(property),
        }
    }

    /// The same, for a property whose values are bits.
    pub(crate) fn read_primitive(&self, property: AnyProperty) -> u64 {
        // All else is left to a tail call, so that this needs no stack frame.
        #[inline(never)]
        fn otherwise(object: &DependencyObject, property: AnyProperty, may_inherit: bool) -> u64 {
            let value = if may_inherit { object.read_further(property) } else { object.read_default(property) };
            value.bits().unwrap_or_default()
        }
        let mut may_inherit = false;
        let put_off = || {
            may_inherit = true;
            false
        };
        if let Some(values) = self.values()
            && let Some(&Raw::Bits(bits)) = values.published(property, put_off)
        {
            return bits;
        }
        otherwise(self, property, may_inherit)
    }

    /// The effective value, unless it is in a slot or is a default that takes no room.
    #[inline(always)]
    pub(super) fn stored(&self, property: AnyProperty) -> Option<Raw> {
        self.values()?.published(property, || self.inherits(property)).cloned()
    }

    /// The value in the sheets or the heritage.
    #[inline(always)]
    pub(super) fn shared<'a>(&self, values: &'a Values, property: AnyProperty) -> Option<&'a Raw> {
        values.shared(property, || self.inherits(property))
    }

    #[cold]
    fn inherits(&self, property: AnyProperty) -> bool {
        self.meta(property).inherits()
    }

    #[inline(never)]
    fn read_default(&self, property: AnyProperty) -> Raw {
        let info = property.info();
        let meta = info.meta(self.class_info());
        let is_coerced = !meta.coerces_lazily && self.is(State::DEFAULTS_COERCED);
        if meta.factory.is_some() || (meta.coercer.is_some() && !is_coerced) {
            return self.first_read(property, meta);
        }
        let value = self.fallback(property, meta);
        if let (Raw::Bits(bits), false) = (&value, info.flows || info.default_varies) {
            property.publish_default(*bits);
        }
        value
    }

    /// The base value of an object that has no source at all. A child's is its root's, which the heritage would list
    /// if it were not the common one.
    pub(super) fn fallback(&self, property: AnyProperty, meta: &Meta) -> Raw {
        if meta.inherits() && self.values().is_some_and(|values| values.heritage.is_some()) {
            return self.plain_default(property, &property.info().common);
        }
        self.class_default(property, meta)
    }

    /// The default on this object. The property must have been read before.
    pub(crate) fn class_default(&self, property: AnyProperty, meta: &Meta) -> Raw {
        let Some(factory) = meta.factory else { return self.plain_default(property, meta) };
        let made = || self.values()?.sources(property)?.made_default.clone();
        if let Some(made) = made() {
            return made;
        }
        let Some(making) = Making::begin(self, property) else { return self.plain_default(property, meta) };
        let (default, was_disturbed) = settle::watch_for_changes(|| factory(self));
        drop(making);
        let published = self.slots().get(property).map(Raw::Bits).or_else(|| self.stored(property));
        // If the factory changed this very property, that was resolved with the plain default.
        let may_be_outdated = was_disturbed && published.is_some();
        let published = published.unwrap_or_else(|| default.clone());
        self.edit_entry(property, published, |entry| entry.sources_mut().made_default = Some(default.clone()));
        if may_be_outdated {
            settle::force(|| self.refresh(property));
        }
        default
    }

    pub(super) fn plain_default(&self, property: AnyProperty, meta: &Meta) -> Raw {
        let Some(default) = meta.default else {
            panic!("{} has no value yet, and its type has no `Default`: give it a `default`", self.label(property))
        };
        default.get()
    }

    /// Makes and coerces the default, and tells nobody: as far as anyone can see, it was always so.
    #[cold]
    fn first_read(&self, property: AnyProperty, meta: &'static Meta) -> Raw {
        let default = self.fallback(property, meta);
        let Some(making) = Making::begin(self, property) else { return default };
        let value = self.check(property, meta, default.clone()).unwrap_or_else(|_| default.clone());
        drop(making);

        let was_written = self.slots().get(property).is_some()
            || self.values().is_some_and(|values| values.winner(property).is_some())
            || self.stored(property).is_some_and(|stored| !stored.is(&default));
        if was_written {
            return self.read(property);
        }
        // An entry also records that the default has been coerced. Construction records that for the whole class.
        if meta.coerces_lazily || !self.is(State::COERCING_DEFAULTS) || !value.is(&default) {
            self.edit_entry(property, default, |entry| entry.replace_value(value.clone()));
        }
        if meta.tracks_object {
            settle::force(|| self.track_object(property, meta));
        }
        value
    }

    /// Gives the property an entry if it has none. `published` is its effective value.
    pub(super) fn edit_entry<R>(&self, property: AnyProperty, published: Raw, edit: impl FnOnce(&mut Entry) -> R) -> R {
        self.slots().mark_present(property.info().bit);
        let mut values = self.values_mut();
        let relayed = self.slots().remove_relayed(property);
        let entry = values.entries.get_or_insert_with(property, || match self.slots().remove(property) {
            Some(bits) => Entry::local(Raw::Bits(bits)),
            None => Entry::derived(published.clone()),
        });
        if let Some(bits) = relayed {
            entry.replace_value(Raw::Bits(bits));
        }
        edit(entry)
    }
}
