//! Making a resolved value the effective one, and setting off what depends on it.

use super::relay::wake_watchers;
use crate::engine::host;
use crate::engine::object::{DependencyObject, State};
use crate::engine::schema::{AnyProperty, Flags, Meta};
use crate::engine::settle::{self, Job};
use crate::engine::store::Entry;
use crate::engine::value::Raw;

impl DependencyObject {
    /// Replaces the effective value `old` with `value`.
    pub(super) fn publish(&self, property: AnyProperty, meta: &'static Meta, old: Raw, value: Raw) {
        if value.is(&old) {
            self.tidy(property, meta);
            // The source may be another one, and children tell a default from a value that was set.
            return self.pass_on(property);
        }
        let bits = value.bits();
        self.edit_entry(property, old.clone(), |entry| entry.replace_value(value));
        self.tidy(property, meta);
        self.announce(property, meta, Some(old), bits);
    }

    /// Moves the property to the smallest place that can hold it, which may be nowhere.
    pub(super) fn tidy(&self, property: AnyProperty, meta: &Meta) {
        let Some(mut values) = self.existing_values_mut() else { return };
        let Some(entry) = values.entries.get_mut(property) else { return };
        entry.simplify(meta.coercer.is_some());
        if let Some(&Raw::Bits(bits)) = entry.plain_local() {
            if self.slots().insert(property, property.info().bit, bits) {
                values.entries.remove(property);
            }
            return;
        }
        if !entry.is_derived() || !self.needs_no_entry(meta) {
            return;
        }
        let value = entry.value().clone();
        if values.has_live_setter(property) {
            return;
        }
        let shared = self.shared(&values, property).cloned();
        drop(values);
        if shared.unwrap_or_else(|| self.fallback(property, meta)).is(&value) {
            let mut values = self.values_mut();
            if values.entries.get(property).is_some_and(Entry::is_derived) {
                values.entries.remove(property);
                values.entries.trim();
            }
        }
    }

    /// Whether a read that finds no entry takes what it finds below, without making or coercing a default.
    fn needs_no_entry(&self, meta: &Meta) -> bool {
        meta.factory.is_none() && (meta.coercer.is_none() || (!meta.coerces_lazily && self.is(State::DEFAULTS_COERCED)))
    }

    /// Call this just before swapping something shared that the property may read from.
    ///
    /// Most properties simply read the new value from then on. The others keep their value in an entry until it has
    /// been through the pipeline.
    pub(super) fn expect_change(&self, property: AnyProperty, needs_entry: bool) {
        let meta = self.meta(property);
        let entry =
            self.values().and_then(|values| values.entries.get(property).map(|entry| entry.plain_local().is_some()));
        if entry == Some(true) || self.slots().get(property).is_some() {
            return;
        }
        if entry.is_some() || needs_entry || meta.is_guarded {
            self.edit_entry(property, self.read(property), |_| {});
            settle::schedule(Job::call(self, property, Self::refresh));
        } else {
            self.announce(property, meta, self.is_heard(property, meta).then(|| self.read(property)), None);
        }
    }

    /// Whether anything may want the old and the new value.
    #[inline]
    pub(super) fn is_heard(&self, property: AnyProperty, meta: &Meta) -> bool {
        !meta.changed.is_empty()
            || (meta.flags.intersects(Flags::AFFECTS_ANYTHING) && host::is_listening())
            || self
                .listeners()
                .is_some_and(|listeners| listeners.hear(property.info().bit) && !property.info().is_private())
    }

    /// Queues everything that follows from a new value. No user code runs yet, and all of it may find that nothing has
    /// changed after all. `old` may be left out if the property is not [heard](Self::is_heard). `bits` is the new
    /// value, if it is a primitive and is in place already.
    #[inline]
    pub(super) fn announce(&self, property: AnyProperty, meta: &'static Meta, old: Option<Raw>, bits: Option<u64>) {
        self.tell_all_but_watchers(property, meta, old);
        match (self.listeners(), bits) {
            (Some(listeners), Some(bits)) => wake_watchers(listeners, property, bits),
            (Some(listeners), None) => listeners.wake(property),
            (None, _) => {}
        }
    }

    pub(super) fn tell_all_but_watchers(&self, property: AnyProperty, meta: &'static Meta, old: Option<Raw>) {
        let info = property.info();
        self.pass_on(property);
        if let Some(changing) = info.hook.and_then(|hook| hook.changing) {
            changing(self);
        }
        // A coercer may have read the value that is now being left. If the property ends where it began, no callback
        // will ask for coercion again.
        if !meta.changed.is_empty() && settle::is_untold(self, property) {
            for &coerced in self.class_info().coerced.iter().filter(|&&coerced| coerced != property) {
                settle::schedule(Job::call(self, coerced, Self::refresh));
            }
        }
        if meta.tracks_object {
            self.track_object(property, meta);
        }
        match old {
            Some(old) if self.is_heard(property, meta) => settle::notify(self, property, old),
            Some(old) => old.recycle(info.ty),
            None => {}
        }
    }
}
