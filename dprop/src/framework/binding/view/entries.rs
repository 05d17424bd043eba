//! A view's record of its list. Nothing here runs user code: what could is handed back for the caller to drop.

use std::rc::Rc;

use super::ranking::Ranking;
use super::rules::SortKey;
use crate::engine::schema::Subscription;

/// One item of the list. Its id is its index in [`Entries::all`].
pub(super) struct Entry<T> {
    pub item: Rc<T>,
    pub key: SortKey,
    /// It has changed, and waits to be placed again.
    pub is_queued: bool,
    pub watching: Option<Subscription>,
}

pub(super) struct Entries<T> {
    all: Vec<Option<Entry<T>>>,
    free_ids: Vec<usize>,
    pub in_list: Ranking,
    pub in_view: Ranking,
    current: Option<usize>,
    /// Until the program or a binding has chosen, new rules make the first item the current one.
    has_chosen: bool,
}

impl<T> Entries<T> {
    pub fn new() -> Self {
        let (all, free_ids, in_list, in_view, current, has_chosen) = Default::default();
        Self { all, free_ids, in_list, in_view, current, has_chosen }
    }

    pub fn get(&self, id: usize) -> Option<&Entry<T>> {
        self.all.get(id)?.as_ref()
    }

    pub fn get_mut(&mut self, id: usize) -> Option<&mut Entry<T>> {
        self.all.get_mut(id)?.as_mut()
    }

    /// Returns its id.
    pub fn add(&mut self, index: usize, item: Rc<T>) -> usize {
        let id = self.free_ids.pop().unwrap_or(self.all.len());
        self.all.resize_with(self.all.len().max(id + 1), || None);
        self.all[id] = Some(Entry { item, key: SortKey::default(), is_queued: false, watching: None });
        self.in_list.insert(index, id);
        id
    }

    /// It must not be in the view any more.
    pub fn take(&mut self, id: usize) -> Option<Entry<T>> {
        self.in_list.remove(id);
        self.free_ids.push(id);
        let entry = self.all[id].take();
        if self.in_list.len() == 0 {
            *self = Self { has_chosen: self.has_chosen, ..Self::new() };
        }
        entry
    }

    /// Returns the old key.
    pub fn replace_key(&mut self, id: usize, key: SortKey) -> Option<SortKey> {
        Some(std::mem::replace(&mut self.get_mut(id)?.key, key))
    }

    /// The first item of an empty view becomes the current one.
    pub fn show(&mut self, index: usize, id: usize) {
        if self.in_view.len() == 0 {
            self.current = Some(id);
        }
        self.in_view.insert(index, id);
    }

    /// Returns the index that it had. If it was the current item, the one that takes its place is, or else the last.
    pub fn hide(&mut self, id: usize) -> Option<usize> {
        let index = self.in_view.remove(id)?;
        if self.current == Some(id) {
            self.current = self.in_view.id_at(index.min(self.in_view.len().saturating_sub(1)));
        }
        Some(index)
    }

    pub fn current_index(&self) -> Option<usize> {
        self.in_view.index_of(self.current?)
    }

    pub fn choose(&mut self, index: Option<usize>) {
        (self.current, self.has_chosen) = (index.and_then(|index| self.in_view.id_at(index)), true);
    }

    pub fn start_at_first(&mut self) {
        if !self.has_chosen {
            self.current = self.in_view.id_at(0);
        }
    }
}
