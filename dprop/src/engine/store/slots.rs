use std::cell::Cell;

use crate::engine::schema::{ALWAYS, AnyProperty};

const INLINE_SLOTS: usize = 4;

/// The part of the store that lies in the object itself.
///
/// A slot holds a primitive that is the effective value. It is the local value too, unless it is *relayed*: then the
/// property has an entry with nothing but a local binding, and the value in that is out of date until the slot is freed.
///
/// The masks have one bit for many properties, and bits are never cleared: a set bit only means "look further".
pub(crate) struct Slots {
    /// Properties that may have a source on this object.
    present: Cell<u64>,
    /// Properties for which something may want to know of a write.
    watched: Cell<u64>,
    keys: [Cell<Option<AnyProperty>>; INLINE_SLOTS],
    values: [Cell<u64>; INLINE_SLOTS],
    is_relayed: [Cell<bool>; INLINE_SLOTS],
}

impl Slots {
    #[inline]
    pub fn new() -> Self {
        Self {
            present: Cell::new(ALWAYS),
            watched: Cell::new(ALWAYS),
            keys: Default::default(),
            values: Default::default(),
            is_relayed: Default::default(),
        }
    }

    /// The effective value, if it is the common default or lies in a slot.
    #[inline]
    pub fn read(&self, property: AnyProperty) -> Option<u64> {
        property
            .default_unless(self.present.get())
            .or_else(|| self.find(property).map(|index| self.values[index].get()))
    }

    /// The local value.
    #[inline]
    pub fn get(&self, property: AnyProperty) -> Option<u64> {
        self.local(property).map(Cell::get)
    }

    /// The slot that holds the local value.
    #[inline(always)]
    pub fn local(&self, property: AnyProperty) -> Option<&Cell<u64>> {
        self.find(property).filter(|&index| !self.is_relayed[index].get()).map(|index| &self.values[index])
    }

    /// Replaces the value in the property's slot, if it has one. It must not be a relayed one.
    #[inline]
    pub fn replace(&self, property: AnyProperty, bits: u64) -> Option<u64> {
        self.find(property).map(|index| self.values[index].replace(bits))
    }

    #[inline(always)]
    pub fn replace_relayed(&self, property: AnyProperty, bits: u64) -> Option<u64> {
        self.find(property).filter(|&index| self.is_relayed[index].get()).map(|index| self.values[index].replace(bits))
    }

    /// Takes a free slot for a value that a local binding relays. The property must have an entry and no slot.
    pub fn insert_relayed(&self, property: AnyProperty, bits: u64) {
        let bit = property.info().bit;
        if self.insert(property, bit, bits) {
            // A write must find the binding.
            self.mark_watched(bit);
            self.find(property).into_iter().for_each(|index| self.is_relayed[index].set(true));
        }
    }

    /// Frees the slot of a relayed value, which the caller must put back in the entry.
    #[inline]
    pub fn remove_relayed(&self, property: AnyProperty) -> Option<u64> {
        self.find(property).filter(|&index| self.is_relayed[index].take())?;
        self.remove(property)
    }

    /// Takes a free slot, if there is one. The property must have neither a slot nor an entry.
    #[inline]
    pub fn insert(&self, property: AnyProperty, bit: u64, bits: u64) -> bool {
        let Some(index) = self.keys.iter().position(|key| key.get().is_none()) else { return false };
        self.keys[index].set(Some(property));
        self.values[index].set(bits);
        self.mark_present(bit);
        true
    }

    pub fn remove(&self, property: AnyProperty) -> Option<u64> {
        let index = self.find(property)?;
        self.keys[index].set(None);
        Some(self.values[index].get())
    }

    pub fn properties(&self) -> impl Iterator<Item = AnyProperty> {
        self.keys
            .iter()
            .zip(&self.is_relayed)
            .filter(|(_, is_relayed)| !is_relayed.get())
            .filter_map(|(key, _)| key.get())
    }

    #[inline]
    pub fn may_have(&self, bit: u64) -> bool {
        self.present.get() & bit != 0
    }

    #[inline]
    pub fn mark_present(&self, bits: u64) {
        self.present.set(self.present.get() | bits);
    }

    #[inline]
    pub fn may_be_watched(&self, bit: u64) -> bool {
        self.watched.get() & bit != 0
    }

    pub fn mark_watched(&self, bits: u64) {
        self.watched.set(self.watched.get() | bits);
    }

    #[inline(always)]
    fn find(&self, property: AnyProperty) -> Option<usize> {
        self.keys.iter().position(|key| key.get() == Some(property))
    }
}
