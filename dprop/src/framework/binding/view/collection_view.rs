use std::cmp::Ordering;
use std::fmt;
use std::rc::Rc;

use super::follower::Follower;
use crate::engine::pipeline::Tracker;
use crate::engine::schema::{Error, ErrorKind, Subscription, TypeInfo, Value};
use crate::framework::binding::items::{Cursor, Observer, View, add_as_items};
use crate::framework::binding::{AnyList, DataContext, Items, ListChange, ObservableList};

/// An [`ObservableList`] as a filter and an order show it, with a current item. Clones refer to the same view, and a
/// text path converts one to [`Items`].
///
/// It follows the list's edits, and the changes of items that are objects, data contexts, or `Rc`s of a type that
/// derives `BindingSource`. Each of those makes at most one edit of the view, in time that grows with the logarithm
/// of the length. Items with equal keys keep the order of the list.
///
/// If a filter, key or comparison panics, the panic reaches whoever made the change, and the view stays usable. A
/// changed item then stays where it was, and a new one is left out, until it changes again or the view is refreshed.
/// A new filter or order that panics does not replace the old one.
///
/// ```
/// use dprop::{CollectionView, ObservableList};
///
/// let prices = ObservableList::from_iter([30.0, 5.0, 900.0]);
/// let view = CollectionView::new(&prices);
/// view.set_filter(|price| *price < 100.0);
/// view.sort_by(|price| *price, f64::total_cmp);
/// prices.push(12.5);
/// assert_eq!((view.to_vec(), view.current()), (vec![5.0, 12.5, 30.0], Some(5.0)));
/// ```
#[doc(alias = "ICollectionView", alias = "ListCollectionView", alias = "CollectionViewSource")]
pub struct CollectionView<T>(Rc<Follower<T>>);

impl<T: Clone + 'static> CollectionView<T> {
    /// A view that shows all of `list`, in its order.
    pub fn new(list: &ObservableList<T>) -> Self {
        Self(Follower::new(list.clone()))
    }

    /// The list that it shows, which is where items are added and removed.
    pub fn list(&self) -> &ObservableList<T> {
        &self.0.list
    }

    /// Shows only the items for which `filter` is true.
    pub fn set_filter(&self, filter: impl Fn(&T) -> bool + 'static) {
        self.0.change_rules(|rules| rules.filter = Some(Rc::new(filter)));
    }

    /// Shows all items again.
    pub fn clear_filter(&self) {
        self.0.change_rules(|rules| rules.filter = None);
    }

    /// Orders the items by a key. A tuple sorts by several, and [`Reverse`](std::cmp::Reverse) from high to low.
    #[doc(alias = "SortDescriptions")]
    pub fn sort_by_key<K: Ord + 'static>(&self, key: impl Fn(&T) -> K + 'static) {
        self.sort_by(key, K::cmp);
    }

    /// Orders the items by a key and a comparison of keys, such as [`f64::total_cmp`].
    #[doc(alias = "CustomSort")]
    pub fn sort_by<K: 'static>(&self, key: impl Fn(&T) -> K + 'static, compare: impl Fn(&K, &K) -> Ordering + 'static) {
        self.0.change_rules(|rules| rules.sort_by(key, compare));
    }

    /// Goes back to the order of the list.
    pub fn clear_sort(&self) {
        self.0.change_rules(|rules| rules.order = None);
    }

    /// Filters and sorts every item again. Call it when the filter or key has read something other than the item's
    /// own members, and that has changed.
    pub fn refresh(&self) {
        self.0.change_rules(|_| {});
    }

    /// The number of items that it shows.
    pub fn len(&self) -> usize {
        self.shown().len()
    }

    /// Whether it shows no items.
    pub fn is_empty(&self) -> bool {
        self.shown().is_empty()
    }

    /// A copy of the item at `index` of the view.
    pub fn get(&self, index: usize) -> Option<T> {
        self.shown().get(index)
    }

    /// A copy of the items that it shows.
    pub fn to_vec(&self) -> Vec<T> {
        self.shown().to_vec()
    }

    /// As [`ObservableList::observe`], for the edits of the view.
    pub fn observe(&self, observer: impl Fn(&ListChange<T>) + 'static) -> Subscription {
        self.shown().observe(observer)
    }

    /// The current item, which a path reaches with `/`.
    ///
    /// It stays the same item as the view is edited. If it leaves, the item that takes its place becomes current, or
    /// else the last. The first item to enter an empty view becomes current. Until one has been chosen, a new filter
    /// or order makes the first item current.
    pub fn current(&self) -> Option<T> {
        self.get(self.current_index()?)
    }

    /// Where the current item is in the view.
    pub fn current_index(&self) -> Option<usize> {
        self.0.arrangement.entries.borrow().current_index()
    }

    /// Chooses the current item, or none.
    ///
    /// # Panics
    /// If the view has no item at `index`.
    #[doc(alias = "MoveCurrentToPosition")]
    #[track_caller]
    pub fn set_current_index(&self, index: Option<usize>) {
        if let Some(index) = index {
            assert!(index < self.len(), "there is no index {index} in a view of {} items", self.len());
        }
        self.0.arrangement.entries.borrow_mut().choose(index);
        self.0.arrangement.announce_current();
    }

    fn shown(&self) -> &ObservableList<T> {
        &self.0.arrangement.shown
    }
}

impl<T: Clone + 'static> View for CollectionView<T> {
    fn contexts(&self) -> Vec<DataContext> {
        self.shown().contexts()
    }

    fn subscribe(&self, observer: Observer) -> Subscription {
        self.shown().subscribe(observer)
    }

    fn count(&self, tracker: &mut Tracker<'_>) -> usize {
        self.shown().count(tracker)
    }

    fn identity(&self) -> usize {
        self.shown().identity()
    }

    fn value_at(&self, index: usize) -> Option<Value> {
        self.shown().value_at(index)
    }

    fn replace_at(&self, index: usize, item: &Value) -> Result<(), Error> {
        let entries = self.0.arrangement.entries.borrow();
        let in_list = entries.in_view.id_at(index).and_then(|id| entries.in_list.index_of(id));
        drop(entries);
        let missing = || Error::new(ErrorKind::NotFound, format!("the view no longer has an item at index {index}"));
        self.list().replace_at(in_list.ok_or_else(missing)?, item)
    }

    fn cursor(&self) -> Option<&dyn Cursor> {
        Some(self)
    }
}

impl<T: Clone + 'static> Cursor for CollectionView<T> {
    fn index(&self, tracker: &mut Tracker<'_>) -> Option<usize> {
        tracker.watch(|| self.shown().signal());
        self.current_index()
    }

    fn move_to(&self, index: Option<usize>) {
        self.set_current_index(index);
    }
}

impl<T: Clone + 'static> AnyList for CollectionView<T> {
    fn describe(ty: &mut TypeInfo) {
        add_as_items::<Self>(ty);
    }
}

impl<T: Clone + 'static> From<CollectionView<T>> for Items {
    fn from(view: CollectionView<T>) -> Self {
        Self(Some(Rc::new(view)))
    }
}

/// A view of a new, empty list.
impl<T: Clone + 'static> Default for CollectionView<T> {
    fn default() -> Self {
        Self::new(&ObservableList::new())
    }
}

impl<T> Clone for CollectionView<T> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<T> PartialEq for CollectionView<T> {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

impl<T> Eq for CollectionView<T> {}

impl<T: fmt::Debug> fmt::Debug for CollectionView<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.arrangement.shown.fmt(f)
    }
}
