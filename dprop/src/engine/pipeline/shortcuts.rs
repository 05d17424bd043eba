//! Quicker ways for the commonest writes. Each does what the pipeline would, and declines where it is not sure.

use std::mem::{ManuallyDrop, replace};
use std::rc::Rc;

use super::Write;
use crate::engine::error::Error;
use crate::engine::host;
use crate::engine::object::{DependencyObject, Listeners};
use crate::engine::schema::{AnyProperty, Flags, Info, Meta};
use crate::engine::settle::{self, Event, Job, Task};
use crate::engine::store::Entry;
use crate::engine::value::Raw;

impl DependencyObject {
    /// Writes a value that is not a primitive. If there is nothing else to do, it takes the place of the old one.
    #[inline(never)]
    pub(crate) fn write_boxed<T: 'static>(&self, property: AnyProperty, value: T) -> Result<(), Error> {
        if !self.slots().may_be_watched(property.write_bit())
            && let Some(mut values) = self.existing_values_mut()
            && let Some(local) = values.entries.get_mut(property).and_then(Entry::plain_local_mut)
            && let Some(unshared) = local.get_mut()
        {
            let _old = replace(unshared, value);
            drop(values);
            return Ok(());
        }
        self.write(property, Raw::new(value), Write::Local)
    }

    /// Writes a primitive that is watched, or has no slot.
    #[inline(never)]
    pub(crate) fn write_primitive(&self, property: AnyProperty, bits: u64) -> Result<(), Error> {
        let (slots, bit) = (self.slots(), property.write_bit());
        if !slots.may_be_watched(bit) {
            if !slots.may_have(bit) && slots.insert(property, bit, bits) {
                return Ok(());
            }
            if let Some(mut values) = self.existing_values_mut()
                && let Some(Raw::Bits(local)) = values.entries.get_mut(property).and_then(Entry::plain_local_mut)
            {
                *local = bits;
                return Ok(());
            }
        } else if let Some(old) = slots.get(property) {
            let is_simple = old != bits && self.has_only_watchers(property) && !settle::may_be_looping();
            return if is_simple {
                self.change_slot(property, old, bits)
            } else {
                self.write_slot(property, old, bits)
            };
        }
        self.write(property, Raw::Bits(bits), Write::Local)
    }

    /// A property in a slot has no other sources to sort out.
    #[inline(never)]
    fn write_slot(&self, property: AnyProperty, old: u64, bits: u64) -> Result<(), Error> {
        let info = property.info();
        let meta = info.meta(self.class_info());
        // The validator is user code, so the slot is looked at again after it.
        let is_sound = || info.is_valid(&Raw::Bits(bits)) && self.slots().get(property) == Some(old);
        if meta.is_guarded || (info.validator.is_some() && !is_sound()) || settle::may_be_looping() {
            return self.write(property, Raw::Bits(bits), Write::Local);
        }
        if old == bits || self.tell_sole_listener(property, info, meta, old, bits) {
            return Ok(());
        }
        self.change_slot(property, old, bits)
    }

    #[inline(never)]
    fn change_slot(&self, property: AnyProperty, old: u64, bits: u64) -> Result<(), Error> {
        settle::force(
            #[inline(always)]
            || {
                self.slots().replace(property, bits);
                if !self.has_only_watchers(property) {
                    self.tell_all_but_watchers(property, self.meta(property), Some(Raw::Bits(old)));
                }
                if let Some(listeners) = self.listeners() {
                    relay(listeners, property, bits);
                }
                settle::propagate().inspect_err(|_| self.restore_local(property, Raw::Bits(old)))
            },
        )
    }

    #[inline(always)]
    fn has_only_watchers(&self, property: AnyProperty) -> bool {
        property.is_inert() && !self.listeners().is_some_and(|listeners| listeners.hear(property.write_bit()))
    }

    /// With one listener and no dependents, nothing needs ordering: the value is stored and the listener called.
    #[inline(always)]
    fn tell_sole_listener(&self, property: AnyProperty, info: &Info, meta: &Meta, old: u64, new: u64) -> bool {
        let listeners = self.listeners();
        let observer;
        let listener: &dyn Fn(&Event<'_>) = match (&meta.changed[..], listeners) {
            (_, Some(listeners)) if listeners.has_watchers(property, info.bit) => return false,
            ([], Some(listeners)) if listeners.hear(info.bit) => {
                observer = listeners.sole_observer(property);
                let Some(observer) = &observer else { return false };
                &**observer
            }
            ([callback], _) if !listeners.is_some_and(|listeners| listeners.hear(info.bit)) => *callback,
            _ => return false,
        };
        let marks = host::is_listening() && (meta.flags.intersects(Flags::AFFECTS_ANYTHING) || self.has_holders());
        let differs = info.primitive.is_some_and(|primitive| !primitive.equals(old, new));
        if marks || !differs || info.flows || info.hook.is_some() || self.last_notice().get() != 0 {
            return false;
        }
        self.slots().replace(property, new);
        let values = ManuallyDrop::new([Raw::Bits(old), Raw::Bits(new)]);
        settle::tell(|| listener(&Event::unordered(self, property, &values[0], &values[1])));
        true
    }

    /// Like [`refresh`](Self::refresh), when `task` has come to offer `bits` to a property that needs no checks.
    pub(crate) fn take_offer(&self, property: AnyProperty, bits: u64, task: &Rc<dyn Task>) {
        match self.take_relayed(property, bits, task).then(|| self.listeners()).flatten() {
            Some(listeners) if settle::may_be_looping() => listeners.wake(property),
            Some(listeners) => relay(listeners, property, bits),
            None => {}
        }
    }

    /// Publishes what `task` now offers. True if the property's own watchers are still to be woken.
    #[inline(always)]
    fn take_relayed(&self, property: AnyProperty, bits: u64, task: &Rc<dyn Task>) -> bool {
        let old = match self.existing_values_mut().as_mut().map(
            #[inline(always)]
            |values| values.entries.get_mut(property),
        ) {
            Some(Some(entry)) => entry.relay(task, bits),
            _ => None,
        };
        let Some(old) = old else {
            settle::schedule(Job::call(self, property, Self::refresh));
            return false;
        };
        if old == bits || !self.slots().may_be_watched(property.write_bit()) {
            return false;
        }
        if !self.has_only_watchers(property) {
            self.tell_all_but_watchers(property, self.meta(property), Some(Raw::Bits(old)));
        }
        true
    }
}

/// Wakes the watchers of a primitive. Those that merely [relay](Task::relay) it are served on the spot.
#[inline(always)]
pub(super) fn relay(listeners: &Listeners, property: AnyProperty, bits: u64) {
    let mut onward = relay_once(listeners, property, bits);
    while let Some((object, property)) = onward {
        onward = object.listeners().and_then(|listeners| relay_once(listeners, property, bits));
    }
}

/// Returns one target that has changed, to go on from. The watchers of any others are queued, so nothing recurses.
fn relay_once(listeners: &Listeners, property: AnyProperty, bits: u64) -> Option<(DependencyObject, AnyProperty)> {
    let mut onward = None;
    for watcher in listeners.signal(property)?.members().iter() {
        let Some(task) = watcher.upgrade() else { continue };
        let Some((target, property)) = task.relay(bits) else {
            settle::wake(watcher);
            continue;
        };
        if !target.take_relayed(property, bits, &task) {
            continue;
        }
        match (&onward, target.listeners()) {
            (Some(_), Some(listeners)) => listeners.wake(property),
            _ => onward = onward.or(Some((target, property))),
        }
    }
    onward
}
