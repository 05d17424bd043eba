mod sequence;

use std::cell::{Cell, OnceCell, RefCell};
use std::collections::{HashSet, VecDeque};
use std::fmt;
use std::rc::Rc;

pub(crate) use self::sequence::Sequence;
use super::panics::Panics;
use crate::engine::schema::Subscription;
use crate::engine::settle;
use crate::engine::store::{Ledger, Signal};

/// A shared list that reports its edits. Clones refer to the same list, and lists are equal if they do.
///
/// An edit or a `get` takes time that grows with the logarithm of the length, at any index.
///
/// As a property's type it needs `default_with`, or all objects would share one.
///
/// ```
/// use dprop::{ListChange, ObservableList};
///
/// let names = ObservableList::from_iter(["Ada"]);
/// let _watching = names.observe(|change| assert_eq!(*change, ListChange::Inserted { index: 1, item: "Grace" }));
/// names.push("Grace");
/// ```
#[doc(alias = "ObservableCollection")]
pub struct ObservableList<T>(Rc<ListData<T>>);

/// One edit of an [`ObservableList`]. Applied in order to a copy of the list, these keep it the same as the list.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum ListChange<T> {
    /// An item was inserted.
    Inserted {
        /// Where it is now.
        index: usize,
        /// The item.
        item: T,
    },
    /// An item was removed.
    Removed {
        /// Where it was.
        index: usize,
        /// The item.
        item: T,
    },
    /// An item was taken out and put back elsewhere.
    Moved {
        /// Where it was.
        from: usize,
        /// Where it is now.
        to: usize,
    },
}

type Observer<T> = Rc<dyn Fn(&ListChange<T>)>;

struct ListData<T> {
    /// Each in an `Rc`, so that no item's `Clone` or `Drop` runs while the list is borrowed.
    items: RefCell<Sequence<Rc<T>>>,
    observers: RefCell<Ledger<Observer<T>>>,
    next_serial: Cell<u64>,
    /// Each with the serial number of the first observer that came too late for it.
    unreported: RefCell<VecDeque<(ListChange<Rc<T>>, u64)>>,
    is_reporting: Cell<bool>,
    /// Wakes the bindings to its count.
    signal: OnceCell<Signal>,
}

impl<T: Clone + 'static> ObservableList<T> {
    /// An empty list.
    pub fn new() -> Self {
        Self::from_iter([])
    }

    /// The number of items.
    pub fn len(&self) -> usize {
        self.0.items.borrow().len()
    }

    /// Whether it has no items.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// A copy of the item at `index`.
    pub fn get(&self, index: usize) -> Option<T> {
        let item = self.0.items.borrow().get(index).cloned();
        item.map(Rc::unwrap_or_clone)
    }

    /// A copy of the items.
    pub fn to_vec(&self) -> Vec<T> {
        let items = self.0.items.borrow().to_vec();
        items.into_iter().map(Rc::unwrap_or_clone).collect()
    }

    /// Adds an item at the end.
    pub fn push(&self, item: T) {
        self.insert(self.len(), item);
    }

    /// Inserts an item.
    ///
    /// # Panics
    /// If `index` is greater than the length.
    #[track_caller]
    pub fn insert(&self, index: usize, item: T) {
        let item = Rc::new(item);
        self.0.items.borrow_mut().insert(index, item.clone());
        self.report([ListChange::Inserted { index, item }]);
    }

    /// Removes the item at `index`, and returns it.
    ///
    /// # Panics
    /// If there is none.
    #[track_caller]
    pub fn remove(&self, index: usize) -> T {
        let item = self.0.items.borrow_mut().remove(index);
        self.report([ListChange::Removed { index, item: item.clone() }]);
        Rc::unwrap_or_clone(item)
    }

    /// Replaces the item at `index`, and returns the old one. It is reported as a removal and an insertion.
    ///
    /// # Panics
    /// If there is none.
    #[track_caller]
    pub fn replace(&self, index: usize, item: T) -> T {
        let item = Rc::new(item);
        let old = self.0.items.borrow_mut().replace(index, item.clone());
        self.report([ListChange::Removed { index, item: old.clone() }, ListChange::Inserted { index, item }]);
        Rc::unwrap_or_clone(old)
    }

    /// Moves the item at `from`, so that it is at `to`.
    ///
    /// # Panics
    /// If either is not the index of an item.
    #[track_caller]
    pub fn move_item(&self, from: usize, to: usize) {
        self.0.items.borrow_mut().move_item(from, to);
        self.report((from != to).then_some(ListChange::Moved { from, to }));
    }

    /// Removes the items for which `keep` is false, last first. If `keep` panics, none is removed.
    ///
    /// ```
    /// let names = dprop::ObservableList::from_iter(["Ada", "Grace"]);
    /// names.retain(|name| *name != "Ada");
    /// assert_eq!(names.to_vec(), ["Grace"]);
    /// ```
    pub fn retain(&self, mut keep: impl FnMut(&T) -> bool) {
        let judged = self.0.items.borrow().to_vec();
        let unwanted: HashSet<_> = judged.iter().filter(|item| !keep(item)).map(Rc::as_ptr).collect();
        // `keep` may have edited the list, so the places are found only now.
        let items = self.0.items.borrow().to_vec();
        let places = (0..items.len()).rev().filter(|index| unwanted.contains(&Rc::as_ptr(&items[*index])));
        let remove = |index| ListChange::Removed { index, item: self.0.items.borrow_mut().remove(index) };
        self.report(places.map(remove).collect::<Vec<_>>());
    }

    /// Removes every item, last first.
    pub fn clear(&self) {
        let items = self.0.items.take().to_vec();
        self.report(items.into_iter().enumerate().rev().map(|(index, item)| ListChange::Removed { index, item }));
    }

    /// Calls `observer` for each later edit, in order. An edit made by an observer is reported once the present one
    /// has been to all.
    pub fn observe(&self, observer: impl Fn(&ListChange<T>) + 'static) -> Subscription {
        let (list, serial) = (Rc::downgrade(&self.0), self.0.next_serial.replace(self.0.next_serial.get() + 1));
        self.0.observers.borrow_mut().push(serial, Rc::new(observer));
        Subscription::new(move || drop(list.upgrade().and_then(|list| list.observers.borrow_mut().remove(serial))))
    }

    fn report(&self, changes: impl IntoIterator<Item = ListChange<Rc<T>>>) {
        let list = self.0.clone();
        list.unreported.borrow_mut().extend(changes.into_iter().map(|change| (change, list.next_serial.get())));
        if list.is_reporting.replace(true) {
            return;
        }
        // A panic must not keep an edit from the other observers, whose copies would then be wrong for good.
        let mut panics = Panics::default();
        let next = || list.unreported.borrow_mut().pop_front();
        while let Some((change, horizon)) = next() {
            let plain = panics.catch(|| change.map(Rc::unwrap_or_clone));
            let observer_from = |from| {
                let next = list.observers.borrow().first_from(from).map(|(serial, found)| (serial, found.clone()));
                next.filter(|(serial, _)| *serial < horizon)
            };
            let mut from = 0;
            while let Some((serial, observer)) = observer_from(from) {
                panics.catch(|| plain.iter().for_each(&*observer));
                from = serial + 1;
            }
            panics.catch(|| drop(plain));
        }
        list.is_reporting.set(false);
        if let Some(signal) = list.signal.get().filter(|signal| !signal.is_empty()) {
            panics.catch(|| settle::run_or_report(|| signal.wake()));
        }
        panics.resume();
    }
}

impl<T> ObservableList<T> {
    pub(super) fn signal(&self) -> Signal {
        self.0.signal.get_or_init(Signal::default).clone()
    }

    pub(super) fn address(&self) -> usize {
        Rc::as_ptr(&self.0).addr()
    }
}

impl<T> ListChange<T> {
    pub(super) fn map<U>(self, convert: impl FnOnce(T) -> U) -> ListChange<U> {
        match self {
            Self::Inserted { index, item } => ListChange::Inserted { index, item: convert(item) },
            Self::Removed { index, item } => ListChange::Removed { index, item: convert(item) },
            Self::Moved { from, to } => ListChange::Moved { from, to },
        }
    }
}

impl<T> FromIterator<T> for ObservableList<T> {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        let (observers, next_serial, unreported, is_reporting, signal) = Default::default();
        let items = RefCell::new(items.into_iter().map(Rc::new).collect());
        Self(Rc::new(ListData { items, observers, next_serial, unreported, is_reporting, signal }))
    }
}

impl<T> From<Vec<T>> for ObservableList<T> {
    fn from(items: Vec<T>) -> Self {
        Self::from_iter(items)
    }
}

impl<T: Clone + 'static> Extend<T> for ObservableList<T> {
    fn extend<I: IntoIterator<Item = T>>(&mut self, items: I) {
        items.into_iter().for_each(|item| self.push(item));
    }
}

/// Goes over a copy, so the list may be edited meanwhile.
impl<T: Clone + 'static> IntoIterator for &ObservableList<T> {
    type Item = T;
    type IntoIter = std::vec::IntoIter<T>;

    fn into_iter(self) -> Self::IntoIter {
        self.to_vec().into_iter()
    }
}

impl<T> Default for ObservableList<T> {
    fn default() -> Self {
        Self::from_iter([])
    }
}

impl<T> Clone for ObservableList<T> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<T> PartialEq for ObservableList<T> {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

impl<T> Eq for ObservableList<T> {}

impl<T: fmt::Debug> fmt::Debug for ObservableList<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let items = self.0.items.borrow().to_vec();
        items.fmt(f)
    }
}
