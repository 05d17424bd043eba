//! Quicker ways for the commonest writes. Each does what the pipeline would, and declines where it is not sure.

use std::mem::replace;
use std::rc::Rc;

use super::Write;
use crate::engine::error::Error;
use crate::engine::host;
use crate::engine::object::{DependencyObject, Listeners};
use crate::engine::schema::{AnyProperty, Flags, Meta};
use crate::engine::settle::{self, Event, Job, Task};
use crate::engine::store::Entry;
use crate::engine::value::{Raw, to_bits};

impl DependencyObject {
    /// Stores a local value if that is all there is to do, and else hands it back.
    #[inline]
    pub(crate) fn store_plainly<T: 'static>(&self, property: AnyProperty, value: T) -> Option<T> {
        let (slots, bit) = (self.slots(), property.write_bit());
        if slots.may_be_watched(bit) {
            return Some(value);
        }
        if let Some(bits) = to_bits(&value)
            && !slots.may_have(bit)
            && slots.insert(property, bit, bits)
        {
            return None;
        }
        if !self.has_extra() {
            return Some(value);
        }
        let mut values = self.values_mut();
        let Some(local) = values.entries.get_mut(property).and_then(Entry::plain_local_mut) else { return Some(value) };
        let _old = match local.get_mut() {
            Some(unshared) => (Some(replace(unshared, value)), None),
            None => (None, Some(replace(local, Raw::new(value)))),
        };
        drop(values);
        None
    }

    /// Writes a primitive. One that lies in a slot and needs no checks has no sources to sort out.
    pub(crate) fn write_primitive(&self, property: AnyProperty, bits: u64) -> Result<(), Error> {
        let (info, meta) = (property.info(), self.meta(property));
        let is_simple = !meta.is_guarded && info.validator.is_none();
        let Some(old) = self.slots().get(property).filter(|_| is_simple) else {
            return self.write(property, Raw::Bits(bits), Write::Local);
        };
        if old == bits || self.tell_sole_listener(property, meta, old, bits) {
            return Ok(());
        }
        settle::run(|| {
            let Some(old) = self.slots().replace(property, bits) else {
                return self.write(property, Raw::Bits(bits), Write::Local);
            };
            self.announce(property, meta, Some(Raw::Bits(old)), Some(bits));
            settle::propagate().inspect_err(|_| self.restore_local(property, Raw::Bits(old)))
        })
    }

    /// With one listener and no dependents, nothing needs ordering: it is simply called.
    #[inline]
    fn tell_sole_listener(&self, property: AnyProperty, meta: &'static Meta, old: u64, new: u64) -> bool {
        let (info, listeners) = (property.info(), self.listeners());
        let is_heard = || listeners.is_some_and(|listeners| listeners.hear(property));
        if (meta.changed.is_empty() && !is_heard()) || info.flows || info.hook.is_some() {
            return false;
        }
        // Comparing may run user code, so it comes before everything that such code could change.
        let (before, after) = (Raw::Bits(old), Raw::Bits(new));
        if info.equals(&before, &after) || self.slots().get(property) != Some(old) {
            return false;
        }
        let listeners = self.listeners();
        let marks = host::is_listening() && (meta.flags.intersects(Flags::AFFECTS_ANYTHING) || self.has_holders());
        let has_dependents = listeners.is_some_and(|listeners| listeners.has_watchers(property));
        if marks || has_dependents || self.last_notice().get() != 0 || settle::may_be_looping() {
            return false;
        }
        let Some(observer) = listeners.map_or(Some(None), |listeners| listeners.at_most_one_observer(property)) else {
            return false;
        };
        let listener: &dyn Fn(&Event<'_>) = match (&meta.changed[..], &observer) {
            ([], Some(observer)) => &**observer,
            ([callback], None) => callback,
            _ => return false,
        };
        self.slots().replace(property, new);
        settle::tell(|| listener(&Event::unordered(self, property, &before, &after)));
        true
    }

    /// Wakes the watchers of a primitive. Those that merely [relay](Task::relay) it are served on the spot.
    #[inline]
    pub(super) fn relay(&self, listeners: &Listeners, property: AnyProperty, bits: u64) {
        let mut onward = relay_once(listeners, property, bits);
        while let Some((object, property)) = onward {
            onward = object.listeners().and_then(|listeners| relay_once(listeners, property, bits));
        }
    }

    /// Publishes what `task` now offers. True if the property's own watchers are still to be woken.
    #[inline]
    fn take_relayed(&self, property: AnyProperty, bits: u64, task: &Rc<dyn Task>) -> bool {
        let old = self.values_mut().entries.get_mut(property).and_then(|entry| entry.relay(task, bits));
        match old {
            None => settle::schedule(Job::call(self, property, Self::refresh)),
            Some(old) if old != bits && self.slots().may_be_watched(property.write_bit()) => {
                if !property.is_inert() || self.listeners().is_some_and(|listeners| listeners.hear(property)) {
                    self.tell_all_but_watchers(property, self.meta(property), Some(Raw::Bits(old)));
                }
                return true;
            }
            Some(_) => {}
        }
        false
    }
}

/// Returns one target that has changed, to go on from. The watchers of any others are queued, so nothing recurses.
#[inline]
fn relay_once(listeners: &Listeners, property: AnyProperty, bits: u64) -> Option<(DependencyObject, AnyProperty)> {
    let mut onward = None;
    listeners.each_watcher(property, |watcher| {
        let Some(task) = watcher.upgrade() else { return };
        let Some((target, property)) = task.relay(bits) else { return settle::wake(watcher) };
        if target.take_relayed(property, bits, &task) {
            match onward {
                None => onward = Some((target, property)),
                Some(_) => target.listeners().into_iter().for_each(|listeners| listeners.wake(property)),
            }
        }
    });
    onward
}
