//! Handing a primitive along plain bindings on the spot, instead of queueing each.
//!
//! `IS_OUTERMOST` says that the write is nested in no other change. Only then may a target keep the value in a slot:
//! within a change, a binding that has been displaced lives on, and could not be told from the one that replaced it.

use std::rc::Rc;

use crate::engine::object::{DependencyObject, Listeners};
use crate::engine::schema::AnyProperty;
use crate::engine::settle::{self, Job, Task};
use crate::engine::value::Raw;

/// Wakes the watchers of a primitive. Those that merely [relay](Task::relay) it are served at once.
#[inline(always)]
pub(super) fn relay<const IS_OUTERMOST: bool>(listeners: &Listeners, property: AnyProperty, bits: u64) {
    let mut onward = relay_once::<IS_OUTERMOST>(listeners, property, bits);
    while let Some((object, property)) = onward {
        onward = object.listeners().and_then(|listeners| relay_once::<IS_OUTERMOST>(listeners, property, bits));
    }
}

/// Returns one target that has changed, to go on from. The watchers of any others are queued, so nothing recurses.
#[inline(always)]
fn relay_once<const IS_OUTERMOST: bool>(
    listeners: &Listeners,
    property: AnyProperty,
    bits: u64,
) -> Option<(DependencyObject, AnyProperty)> {
    let mut onward = None;
    for watcher in listeners.signal(property)?.members().iter() {
        let Some(task) = watcher.upgrade() else { continue };
        let Some((target, property)) = task.relay(bits) else {
            settle::wake(watcher);
            continue;
        };
        match target.take_relayed::<IS_OUTERMOST>(property, bits, &task) {
            Some(listeners) if onward.is_some() => listeners.wake(property),
            Some(_) => onward = Some((target, property)),
            None => {}
        }
    }
    onward
}

impl DependencyObject {
    /// Like [`refresh`](Self::refresh), when `task` has come to offer `bits` to a property that needs no checks.
    pub(crate) fn take_offer(&self, property: AnyProperty, bits: u64, task: &Rc<dyn Task>) {
        if let Some(listeners) = self.take_relayed::<false>(property, bits, task) {
            wake_watchers(listeners, property, bits);
        }
    }

    /// Publishes what `task` now offers. Returns the object's listeners if its watchers are still to be woken.
    #[inline(always)]
    fn take_relayed<const IS_OUTERMOST: bool>(
        &self,
        property: AnyProperty,
        bits: u64,
        task: &Rc<dyn Task>,
    ) -> Option<&Listeners> {
        let in_slot = if IS_OUTERMOST { self.slots().replace_relayed(property, bits) } else { None };
        let old = match in_slot {
            Some(old) => old,
            None => self.relay_to_entry(property, bits, task, IS_OUTERMOST)?,
        };
        if old == bits {
            return None;
        }
        if !self.has_only_watchers(property) {
            self.tell_all_but_watchers(property, self.meta(property), Some(Raw::Bits(old)));
        }
        self.listeners()
    }

    /// Returns the old value. If the property has more to it than `task`, it is queued for the pipeline instead.
    #[inline(never)]
    fn relay_to_entry(
        &self,
        property: AnyProperty,
        bits: u64,
        task: &Rc<dyn Task>,
        may_take_slot: bool,
    ) -> Option<u64> {
        let mut values = self.values_mut();
        let Some(old) = values.entries.get_mut(property).and_then(|entry| entry.relay(task, bits)) else {
            settle::schedule(Job::call(self, property, Self::refresh));
            return None;
        };
        let old = self.slots().remove_relayed(property).unwrap_or(old);
        // A hidden binding in a sheet names the same property when it relays.
        if may_take_slot && !values.has_live_setter(property) {
            self.slots().insert_relayed(property, bits);
        }
        Some(old)
    }

    #[inline(always)]
    pub(super) fn has_only_watchers(&self, property: AnyProperty) -> bool {
        property.is_inert() && !self.listeners().is_some_and(|listeners| listeners.hear(property.write_bit()))
    }
}

/// Within a change.
pub(super) fn wake_watchers(listeners: &Listeners, property: AnyProperty, bits: u64) {
    if settle::may_be_looping() { listeners.wake(property) } else { relay::<false>(listeners, property, bits) }
}
