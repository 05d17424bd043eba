//! Keeping the shown items in step with the list and the rules.
//!
//! Whatever may panic is worked out before anything is changed, so after a panic an item is where it was.

use std::cell::RefCell;
use std::rc::Rc;

use super::entries::Entries;
use super::rules::{Rules, SortKey};
use crate::framework::binding::audience::wake;
use crate::framework::binding::{ObservableList, Panics};

pub(super) struct Arrangement<T> {
    pub entries: RefCell<Entries<T>>,
    pub rules: RefCell<Rules<T>>,
    /// The items of `entries.in_view`. Editing it calls the view's observers, and so comes after the entries' edit.
    pub shown: ObservableList<T>,
}

/// An entry that new rules let in.
struct Wanted<T> {
    id: usize,
    key: SortKey,
    /// A copy of its item, if it is not shown yet.
    newcomer: Option<T>,
}

impl<T: Clone + 'static> Arrangement<T> {
    pub fn new() -> Self {
        Self { entries: RefCell::new(Entries::new()), rules: RefCell::default(), shown: ObservableList::new() }
    }

    /// Brings one entry to where it belongs now, with at most one edit.
    pub fn place(&self, id: usize) {
        let (Some(item), rules) = (self.item(id), self.rules.borrow().clone()) else { return };
        let Some(key) = rules.key_of(&item) else { return self.hide(id) };
        let from = self.entries.borrow_mut().in_view.remove(id);
        let mut panics = Panics::default();
        let found = panics.catch(|| (self.find_index(id, &key, &rules), from.is_none().then(|| T::clone(&item))));
        from.into_iter().for_each(|from| self.entries.borrow_mut().in_view.insert(from, id));
        let Some((to, newcomer)) = found else { return panics.resume() };
        let _old = self.entries.borrow_mut().replace_key(id, key);
        self.put(id, to, newcomer);
    }

    pub fn hide(&self, id: usize) {
        let index = self.entries.borrow_mut().hide(id);
        if let Some(index) = index {
            self.shown.remove(index);
        }
    }

    /// Applies `rules` to every item, with as few edits as there can be. If they panic, the old ones stay.
    pub fn rearrange(&self, rules: Rules<T>) {
        let wanted = self.wanted(&rules);
        let _old_rules = self.rules.replace(rules);
        let mut panics = Panics::default();
        for id in self.unwanted(&wanted) {
            panics.catch(|| self.hide(id));
        }
        let indices: Vec<_> = wanted.iter().map(|it| self.entries.borrow().in_view.index_of(it.id)).collect();
        let mut previous = None;
        for (Wanted { id, key, newcomer }, stays) in wanted.into_iter().zip(longest_rising_run(&indices)) {
            let old_key = self.entries.borrow_mut().replace_key(id, key);
            if !stays {
                panics.catch(|| self.put(id, self.index_after(previous, id), newcomer));
            }
            panics.catch(|| drop(old_key));
            previous = Some(id);
        }
        self.entries.borrow_mut().start_at_first();
        self.announce_current();
        panics.resume();
    }

    /// Bindings to the current item wait on the same signal as those to any other.
    pub fn announce_current(&self) {
        wake(Some(self.shown.signal()));
    }

    fn item(&self, id: usize) -> Option<Rc<T>> {
        Some(self.entries.borrow().get(id)?.item.clone())
    }

    /// Among the others that are shown. Those with equal keys keep the order of the list.
    fn find_index(&self, id: usize, key: &SortKey, rules: &Rules<T>) -> usize {
        let index_in_list = |id| self.entries.borrow().in_list.index_of(id);
        let (own, mut search) = (index_in_list(id), self.entries.borrow().in_view.search());
        while let Some(pivot) = search.pivot {
            let other = self.entries.borrow().get(pivot).map(|entry| entry.key.clone()).unwrap_or_default();
            let order = rules.compare(key, &other).then_with(|| own.cmp(&index_in_list(pivot)));
            search = self.entries.borrow().in_view.narrow(search, order.is_gt());
        }
        search.index
    }

    /// Shows a newcomer at `to`, or else moves the entry there.
    fn put(&self, id: usize, to: usize, newcomer: Option<T>) {
        if let Some(item) = newcomer {
            self.entries.borrow_mut().show(to, id);
            return self.shown.insert(to, item);
        }
        let from = self.entries.borrow().in_view.index_of(id);
        if let Some(from) = from.filter(|&from| from != to) {
            self.entries.borrow_mut().in_view.remove(id);
            self.entries.borrow_mut().in_view.insert(to, id);
            self.shown.move_item(from, to);
        }
    }

    /// The index at which `id` comes right after `previous`.
    fn index_after(&self, previous: Option<usize>, id: usize) -> usize {
        let in_view = &self.entries.borrow().in_view;
        let Some(previous) = previous.and_then(|previous| in_view.index_of(previous)) else { return 0 };
        if in_view.index_of(id).is_some_and(|own| own < previous) { previous } else { previous + 1 }
    }

    fn wanted(&self, rules: &Rules<T>) -> Vec<Wanted<T>> {
        let want = |id| {
            let item = self.item(id)?;
            let key = rules.key_of(&item)?;
            let is_new = self.entries.borrow().in_view.index_of(id).is_none();
            Some(Wanted { id, key, newcomer: is_new.then(|| T::clone(&item)) })
        };
        let ids = self.entries.borrow().in_list.to_vec();
        let mut wanted: Vec<_> = ids.into_iter().filter_map(want).collect();
        wanted.sort_by(|a, b| rules.compare(&a.key, &b.key));
        wanted
    }

    fn unwanted(&self, wanted: &[Wanted<T>]) -> Vec<usize> {
        let mut kept: Vec<_> = wanted.iter().map(|it| it.id).collect();
        kept.sort_unstable();
        let shown = self.entries.borrow().in_view.to_vec();
        shown.into_iter().rev().filter(|id| kept.binary_search(id).is_err()).collect()
    }
}

/// Marks as many of the indices as there can be that are in rising order already, and so need not move.
fn longest_rising_run(indices: &[Option<usize>]) -> Vec<bool> {
    // For each length, the position of the lowest index at which a run of that length ends.
    let mut ends: Vec<usize> = Vec::new();
    let mut previous = vec![None; indices.len()];
    for (position, index) in indices.iter().enumerate().filter(|(_, index)| index.is_some()) {
        let length = ends.partition_point(|&end| indices[end] < *index);
        previous[position] = length.checked_sub(1).map(|shorter| ends[shorter]);
        if length == ends.len() { ends.push(position) } else { ends[length] = position }
    }
    let mut is_in_run = vec![false; indices.len()];
    std::iter::successors(ends.last().copied(), |&end| previous[end]).for_each(|position| is_in_run[position] = true);
    is_in_run
}
