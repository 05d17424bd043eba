//! Edits of an `ObservableList` away from its end.

use dprop::ObservableList;

use super::support::Count;

pub fn front(size: usize, count: Count) {
    let (list, mut removed) = (ObservableList::new(), Vec::with_capacity(size));
    count(&mut || {
        (0..size).for_each(|item| list.insert(0, item));
        removed.extend((0..size).map(|_| list.remove(0)));
    });
    assert!(list.is_empty() && removed.into_iter().eq((0..size).rev()));
}

pub fn middle(size: usize, count: Count) {
    let (list, mut removed) = (ObservableList::new(), Vec::with_capacity(size));
    count(&mut || {
        (0..size).for_each(|item| list.insert(item / 2, item));
        removed.extend((0..size).rev().map(|item| list.remove(item / 2)));
    });
    assert!(list.is_empty() && removed.into_iter().eq((0..size).rev()));
}
