use std::borrow::Borrow;
use std::cell::RefCell;
use std::collections::HashMap;
use std::hash::Hash;

use crate::engine::store::Signal;

/// A signal for each key that somebody waits on.
pub(crate) struct SignalMap<K>(RefCell<HashMap<K, Signal>>);

impl<K> Default for SignalMap<K> {
    fn default() -> Self {
        Self(RefCell::default())
    }
}

impl<K: Hash + Eq> SignalMap<K> {
    pub fn signal<Q: Hash + Eq + ToOwned<Owned = K> + ?Sized>(&self, key: &Q) -> Signal
    where
        K: Borrow<Q>,
    {
        let mut signals = self.0.borrow_mut();
        if let Some(signal) = signals.get(key) {
            return signal.clone();
        }
        make_room(&mut signals, |signal| !signal.is_empty());
        signals.entry(key.to_owned()).or_default().clone()
    }

    pub fn wake<Q: Hash + Eq + ?Sized>(&self, key: &Q)
    where
        K: Borrow<Q>,
    {
        self.0.borrow().get(key).into_iter().for_each(Signal::wake);
    }
}

/// Drops the entries that are no longer used, each time the map is about to grow.
pub(crate) fn make_room<K: Hash + Eq, V>(map: &mut HashMap<K, V>, is_used: impl Fn(&V) -> bool) {
    if map.len() == map.capacity() {
        map.retain(|_, value| is_used(value));
        map.reserve(map.len());
    }
}
