use std::cell::Cell;

use crate::engine::schema::{ALWAYS, AnyProperty};

const INLINE_SLOTS: usize = 4;

/// The part of the store that lies in the object itself.
///
/// A slot holds a primitive local value that is also the effective value. The masks have one bit for many properties,
/// and bits are never cleared: a set bit only means "look further".
pub(crate) struct Slots {
    /// Properties that may have a source on this object.
    present: Cell<u64>,
    /// Properties for which something may want to know of a write.
    watched: Cell<u64>,
    keys: [Cell<Option<AnyProperty>>; INLINE_SLOTS],
    values: [Cell<u64>; INLINE_SLOTS],
}

impl Slots {
    #[inline]
    pub fn new() -> Self {
        Self {
            present: Cell::new(ALWAYS),
            watched: Cell::new(ALWAYS),
            keys: Default::default(),
            values: Default::default(),
        }
    }

    /// The effective value, if it is the common default or lies in a slot.
    #[inline]
    pub fn read(&self, property: AnyProperty) -> Option<u64> {
        property.default_unless(self.present.get()).or_else(|| self.get(property))
    }

    #[inline]
    pub fn get(&self, property: AnyProperty) -> Option<u64> {
        self.value_of(property).map(Cell::get)
    }

    /// Replaces the value in the property's slot, if it has one.
    #[inline]
    pub fn replace(&self, property: AnyProperty, bits: u64) -> Option<u64> {
        self.value_of(property).map(|value| value.replace(bits))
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
        let index = self.keys.iter().position(|key| key.get() == Some(property))?;
        self.keys[index].set(None);
        Some(self.values[index].get())
    }

    pub fn properties(&self) -> impl Iterator<Item = AnyProperty> {
        self.keys.iter().filter_map(Cell::get)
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
    fn value_of(&self, property: AnyProperty) -> Option<&Cell<u64>> {
        self.keys.iter().zip(&self.values).find(|(held, _)| held.get() == Some(property)).map(|(_, value)| value)
    }
}
