//! Quicker ways for the commonest writes. Each does what the pipeline would, and declines where it is not sure.

use std::cell::Cell;
use std::mem::{ManuallyDrop, replace};
use std::ops::ControlFlow;
use std::ptr;

use super::Write;
use super::relay::relay;
use crate::engine::error::Error;
use crate::engine::host;
use crate::engine::object::DependencyObject;
use crate::engine::schema::{AnyProperty, ChangedCallback, Flags, Meta};
use crate::engine::settle::{self, Event};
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

    /// Writes a primitive that is watched, or has no slot. It only chooses the way, so it needs no stack frame.
    #[inline(never)]
    pub(crate) fn write_primitive(&self, property: AnyProperty, bits: u64) -> Result<(), Error> {
        match self.slots().local(property) {
            Some(slot) if self.has_only_watchers(property) && settle::is_idle() => {
                self.change_slot::<true>(property, slot, bits)
            }
            Some(slot) if property.is_inert() && settle::is_idle() => self.write_observed(property, slot, bits),
            Some(slot) => self.write_slot(property, slot, bits),
            None => self.write_slotless(property, bits),
        }
    }

    #[inline(never)]
    fn write_slotless(&self, property: AnyProperty, bits: u64) -> Result<(), Error> {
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
        }
        self.write(property, Raw::Bits(bits), Write::Local)
    }

    /// The property's metadata must ask for nothing, and there must be no change in progress.
    #[inline(never)]
    fn write_observed(&self, property: AnyProperty, slot: &Cell<u64>, bits: u64) -> Result<(), Error> {
        if self.tell_sole_listener(property, &[], Flags::NONE, slot, bits) {
            return Ok(());
        }
        self.change_slot::<false>(property, slot, bits)
    }

    /// A property in a slot has no other sources to sort out.
    #[inline(never)]
    fn write_slot(&self, property: AnyProperty, slot: &Cell<u64>, bits: u64) -> Result<(), Error> {
        let info = property.info();
        let meta = info.meta(self.class_info());
        if settle::may_be_looping() {
            return self.write(property, Raw::Bits(bits), Write::Local);
        }
        if (meta.is_guarded || info.validator.is_some())
            && let ControlFlow::Break(result) = self.check_slot(property, meta, slot, bits)
        {
            return result;
        }
        if !info.flows
            && info.hook.is_none()
            && self.tell_sole_listener(property, &meta.changed, meta.flags, slot, bits)
        {
            return Ok(());
        }
        if settle::is_idle() {
            self.change_slot::<false>(property, slot, bits)
        } else {
            self.change_slot_nested(property, meta, slot, bits)
        }
    }

    /// Goes on only if the value passes as it is. The checks are user code, which may also take the slot away.
    #[inline(never)]
    fn check_slot(
        &self,
        property: AnyProperty,
        meta: &'static Meta,
        slot: &Cell<u64>,
        bits: u64,
    ) -> ControlFlow<Result<(), Error>> {
        let has_slot = || self.slots().local(property).is_some_and(|now| ptr::eq(now, slot));
        match settle::nested(|| self.check(property, meta, Raw::Bits(bits))) {
            Ok(Raw::Bits(checked)) if checked == bits && has_slot() => ControlFlow::Continue(()),
            Ok(checked) => ControlFlow::Break(self.write_checked(property, Raw::Bits(bits), checked)),
            Err(refusal) => ControlFlow::Break(Err(refusal)),
        }
    }

    /// There must be no change in progress.
    #[inline(never)]
    fn change_slot<const HAS_ONLY_WATCHERS: bool>(
        &self,
        property: AnyProperty,
        slot: &Cell<u64>,
        bits: u64,
    ) -> Result<(), Error> {
        let old = slot.replace(bits);
        if old == bits {
            return Ok(());
        }
        settle::start_quietly(
            #[inline(always)]
            || {
                if !HAS_ONLY_WATCHERS {
                    self.tell_all_but_watchers(property, self.meta(property), Some(Raw::Bits(old)));
                }
                if let Some(listeners) = self.listeners() {
                    relay::<true>(listeners, property, bits);
                }
            },
            move || self.restore_local(property, Raw::Bits(old)),
        )
    }

    #[inline(never)]
    fn change_slot_nested(
        &self,
        property: AnyProperty,
        meta: &'static Meta,
        slot: &Cell<u64>,
        bits: u64,
    ) -> Result<(), Error> {
        let old = slot.replace(bits);
        if old == bits {
            return Ok(());
        }
        settle::force(|| {
            self.announce(property, meta, Some(Raw::Bits(old)), Some(bits));
            settle::propagate().inspect_err(|_| self.restore_local(property, Raw::Bits(old)))
        })
    }

    /// With one listener and no dependents, nothing needs ordering: the value is stored and the listener called.
    #[inline(always)]
    fn tell_sole_listener(
        &self,
        property: AnyProperty,
        changed: &[&ChangedCallback],
        flags: Flags,
        slot: &Cell<u64>,
        new: u64,
    ) -> bool {
        let (info, listeners, old) = (property.info(), self.listeners(), slot.get());
        let observer;
        let listener: &dyn Fn(&Event<'_>) = match (changed, listeners) {
            (_, Some(listeners)) if listeners.has_watchers(property, info.bit) => return false,
            ([], Some(listeners)) if listeners.hear(info.bit) => {
                observer = listeners.sole_observer(property);
                let Some(observer) = &observer else { return false };
                &**observer
            }
            ([callback], _) if !listeners.is_some_and(|listeners| listeners.hear(info.bit)) => *callback,
            _ => return false,
        };
        let marks = host::is_listening() && (flags.intersects(Flags::AFFECTS_ANYTHING) || self.has_holders());
        let differs = info.primitive.is_some_and(|primitive| !primitive.equals(old, new));
        if marks || !differs || self.last_notice().get() != 0 {
            return false;
        }
        slot.set(new);
        let values = ManuallyDrop::new([Raw::Bits(old), Raw::Bits(new)]);
        settle::nested(|| listener(&Event::unordered(self, property, &values[0], &values[1])));
        true
    }
}
