//! The list of the dictionaries that one dictionary merges, and its index of their keys.

use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use super::key::ResourceKey;
use super::key_map::KeyMap;

/// A member's place in a [`MergedList`]. The higher rank wins.
pub(super) type Rank = u64;

/// Which members a walk goes into.
#[derive(Clone, Copy)]
pub(super) enum Visit<'a> {
    All,
    /// Those that may have the key.
    Candidates(&'a ResourceKey),
    /// Those for whose keys no index can speak.
    Unindexed,
}

pub(super) struct MergedList<M> {
    members: BTreeMap<Rank, M>,
    /// Each member's address, with its rank. A dictionary can be merged twice.
    addresses: BTreeSet<(usize, Rank)>,
    /// For each key, the members that have it, themselves or in what they merge.
    index: Option<Box<KeyMap<BTreeSet<Rank>>>>,
    /// How often a look-up has gone into a member for want of an index.
    blind_steps: usize,
}

impl<M> MergedList<M> {
    pub fn len(&self) -> usize {
        self.members.len()
    }

    /// Weakest first.
    pub fn iter(&self) -> impl Iterator<Item = (Rank, &M)> {
        self.members.iter().map(|(rank, member)| (*rank, member))
    }

    /// Adds the member that `make` makes, above all others. The caller puts its keys in the index.
    pub fn push(&mut self, address: usize, make: impl FnOnce(Rank) -> M) -> Rank {
        let rank = self.members.last_key_value().map_or(0, |(last, _)| last + 1);
        self.members.insert(rank, make(rank));
        self.addresses.insert((address, rank));
        rank
    }

    /// The highest rank of the dictionary at `address`.
    pub fn rank_of(&self, address: usize) -> Option<Rank> {
        self.addresses.range((address, 0)..=(address, Rank::MAX)).next_back().map(|(_, rank)| *rank)
    }

    /// The caller takes its keys out of the index.
    pub fn remove(&mut self, address: usize, rank: Rank) -> Option<M> {
        self.addresses.remove(&(address, rank));
        self.members.remove(&rank)
    }

    pub fn into_members(self) -> impl Iterator<Item = M> {
        self.members.into_values()
    }

    /// The strongest member under `rank` that the walk goes into.
    pub fn next_below(&self, rank: Rank, visit: Visit<'_>) -> Option<(Rank, &M)> {
        let found = match (visit, &self.index) {
            (Visit::Unindexed, Some(_)) => None,
            (Visit::Candidates(key), Some(index)) => {
                self.members.get_key_value(index.get(key)?.range(..rank).next_back()?)
            }
            _ => self.members.range(..rank).next_back(),
        };
        found.map(|(rank, member)| (*rank, member))
    }

    /// Counts a step of a look-up. Now and then it returns how many were taken without an index, so that the caller can
    /// weigh that against the cost of building one.
    pub fn count_step(&mut self) -> Option<usize> {
        if self.is_indexed() || self.len() < 2 {
            return None;
        }
        self.blind_steps += 1;
        (self.blind_steps >= 32 && self.blind_steps.is_power_of_two()).then_some(self.blind_steps)
    }

    pub fn is_indexed(&self) -> bool {
        self.index.is_some()
    }

    /// Starts an empty index, which the caller fills.
    pub fn start_index(&mut self) {
        self.index = Some(Box::default());
    }

    pub fn index_key(&mut self, key: &ResourceKey, rank: Rank) {
        let Some(index) = &mut self.index else { return };
        match index.get_mut(key) {
            Some(ranks) => _ = ranks.insert(rank),
            None => _ = index.insert(key, BTreeSet::from([rank])),
        }
    }

    pub fn unindex_key(&mut self, key: &ResourceKey, rank: Rank) {
        let Some(index) = &mut self.index else { return };
        if index.get_mut(key).is_some_and(|ranks| ranks.remove(&rank) && ranks.is_empty()) {
            index.remove(key);
        }
    }

    /// As [`KeyMap::names_like`], among the names in the index.
    pub fn indexed_names_like(&self, wanted: &Rc<str>) -> Vec<Rc<str>> {
        self.index.as_ref().map(|index| index.names_like(wanted)).unwrap_or_default()
    }
}

impl<M> Default for MergedList<M> {
    fn default() -> Self {
        Self { members: BTreeMap::new(), addresses: BTreeSet::new(), index: None, blind_steps: 0 }
    }
}
