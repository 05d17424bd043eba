//! Changing a dictionary, and telling everything that depends on the keys concerned.

use std::collections::HashSet;

use super::dictionary::{Merged, ResourceDictionary, WeakDictionary};
use super::key::{KeyFor, ResourceKey};
use super::merged::{Rank, Visit};
use crate::engine::diagnostics;
use crate::engine::schema::{Error, ErrorKind, Value};
use crate::engine::settle;

impl ResourceDictionary {
    /// Adds or replaces an entry. `value` may be a [`Value`].
    pub fn insert<T: Clone + 'static>(&self, key: impl KeyFor<T>, value: T) {
        let (keys, value) = ([key.into()], Value::new(value));
        let insert = || self.0.entries.borrow_mut().insert(&keys[0], value);
        diagnostics::report_failure(edit(&self.with_mergers(), &keys, insert).map(drop));
    }

    /// Removes one of this dictionary's own entries, and returns it.
    pub fn remove(&self, key: impl Into<ResourceKey>) -> Option<Value> {
        let keys = [key.into()];
        let removed = edit(&self.with_mergers(), &keys, || self.0.entries.borrow_mut().remove(&keys[0]));
        removed.inspect_err(diagnostics::report).ok()?
    }

    /// Merges `other`, above those merged so far.
    ///
    /// # Errors
    /// If `other` is this dictionary or merges it.
    pub fn merge(&self, other: &ResourceDictionary) -> Result<(), Error> {
        self.change_merged(&[], std::slice::from_ref(other))
    }

    /// Removes `other` from the merged dictionaries. False if it is not among them.
    pub fn unmerge(&self, other: &ResourceDictionary) -> bool {
        let Some(rank) = self.0.merged.borrow().rank_of(other.address()) else { return false };
        self.change_merged(&[(rank, other.clone())], &[]).inspect_err(diagnostics::report).is_ok()
    }

    /// Replaces all the merged dictionaries, in one step.
    ///
    /// # Errors
    /// As [`merge`](Self::merge).
    pub fn set_merged(&self, dictionaries: &[ResourceDictionary]) -> Result<(), Error> {
        let old: Vec<_> =
            self.0.merged.borrow().iter().map(|(rank, merged)| (rank, merged.dictionary.clone())).collect();
        self.change_merged(&old, dictionaries)
    }

    fn change_merged(&self, removed: &[(Rank, Self)], added: &[Self]) -> Result<(), Error> {
        let affected = self.with_mergers();
        if added.iter().any(|other| affected.contains(other)) {
            return Err(Error::new(ErrorKind::Loop, "resource dictionaries cannot merge each other, or themselves"));
        }
        let all = removed.iter().map(|(_, other)| other).chain(added);
        let keys_of_each: Vec<_> = all.map(|other| other.keys_that_matter_to(&affected)).collect();
        let (removed_keys, added_keys) = keys_of_each.split_at(removed.len());
        edit(&affected, &keys_of_each.concat(), || {
            let mut list = self.0.merged.borrow_mut();
            for ((rank, other), keys) in removed.iter().zip(removed_keys) {
                list.remove(other.address(), *rank);
                keys.iter().for_each(|key| list.unindex_key(key, *rank));
            }
            for (other, keys) in added.iter().zip(added_keys) {
                let rank = list.push(other.address(), |rank| Merged {
                    dictionary: other.clone(),
                    _in_merged_into: other.0.merged_into.join((WeakDictionary::of(self), rank)),
                });
                keys.iter().for_each(|key| list.index_key(key, rank));
            }
        })
    }

    /// A view that merges a large dictionary before it has any references need not go through all the names in that.
    fn keys_that_matter_to(&self, affected: &[Self]) -> Vec<ResourceKey> {
        let follows_names = |Self(data): &Self| {
            data.has_references.get() || !data.answers.is_empty() || data.merged.borrow().is_indexed()
        };
        if affected.iter().any(follows_names) {
            return self.keys();
        }
        let mut keys = Vec::new();
        if affected.iter().any(|dictionary| dictionary.0.on_styles_changed.get().is_some()) {
            self.with_merged(Visit::All).for_each(|merged| keys.extend(merged.0.entries.borrow().class_keys()));
        }
        keys
    }

    /// This dictionary and those that merge it, to any depth, each once.
    fn with_mergers(&self) -> Vec<Self> {
        let (mut found, mut seen, mut index) = (vec![self.clone()], HashSet::new(), 0);
        while let Some(next) = found.get(index).cloned() {
            let is_new = &mut |merger: &Self| seen.insert(merger.address());
            next.0.merged_into.each(|(merger, _)| found.extend(merger.upgrade().filter(&mut *is_new)));
            index += 1;
        }
        found
    }
}

/// Makes an edit that changes what `keys` mean in the `affected` dictionaries, and wakes what depends on that. The
/// result is dropped only when nothing is borrowed.
fn edit<R>(affected: &[ResourceDictionary], keys: &[ResourceKey], edit: impl FnOnce() -> R) -> Result<R, Error> {
    settle::run(|| {
        let result = edit();
        update_indexes(affected, keys);
        let class = |key: &ResourceKey| if let ResourceKey::Class(class) = key { Some(*class) } else { None };
        let classes: HashSet<_> = keys.iter().filter_map(class).collect();
        for ResourceDictionary(data) in affected {
            for key in keys {
                data.references.wake(key);
                data.answers.expire(key);
            }
            if let Some(restyle) = data.on_styles_changed.get().filter(|_| !classes.is_empty()) {
                restyle(&classes);
            }
        }
        Ok(result)
    })
}

fn update_indexes(affected: &[ResourceDictionary], keys: &[ResourceKey]) {
    let mut indexed = Vec::new();
    for member in affected {
        member.0.merged_into.each(|(merger, rank)| {
            let merger = merger.upgrade().filter(|merger| merger.0.merged.borrow().is_indexed());
            indexed.extend(merger.map(|merger| (merger, *rank, member)));
        });
    }
    // A search copes with an index that lists too much, but not too little. So every key goes in before any is sought.
    for (merger, rank, _) in &indexed {
        keys.iter().for_each(|key| merger.0.merged.borrow_mut().index_key(key, *rank));
    }
    for (merger, rank, member) in &indexed {
        for key in keys.iter().filter(|key| member.find(key).is_none()) {
            merger.0.merged.borrow_mut().unindex_key(key, *rank);
        }
    }
}
