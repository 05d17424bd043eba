//! A view's filter and order. All of this runs user code.

use std::any::Any;
use std::cmp::Ordering;
use std::rc::Rc;

/// What an item was sorted by. Items are compared by these copies, so one that changes cannot mislead the search for
/// another's place before the view has heard of it.
#[derive(Clone, Default)]
pub(super) struct SortKey(Option<Rc<dyn Any>>);

type Filter<T> = Rc<dyn Fn(&T) -> bool>;
type KeyOf<T> = Rc<dyn Fn(&T) -> SortKey>;
type Compare = Rc<dyn Fn(&SortKey, &SortKey) -> Ordering>;

pub(super) struct Rules<T> {
    pub filter: Option<Filter<T>>,
    pub order: Option<(KeyOf<T>, Compare)>,
}

impl<T> Rules<T> {
    pub fn sort_by<K: 'static>(
        &mut self,
        key: impl Fn(&T) -> K + 'static,
        compare: impl Fn(&K, &K) -> Ordering + 'static,
    ) {
        let compare =
            move |a: &SortKey, b: &SortKey| a.get().zip(b.get()).map_or(Ordering::Equal, |(a, b)| compare(a, b));
        self.order = Some((Rc::new(move |item| SortKey(Some(Rc::new(key(item))))), Rc::new(compare)));
    }

    /// `None` if the item is filtered out.
    pub fn key_of(&self, item: &T) -> Option<SortKey> {
        let passes = self.filter.as_ref().is_none_or(|filter| filter(item));
        passes.then(|| self.order.as_ref().map(|(key, _)| key(item)).unwrap_or_default())
    }

    pub fn compare(&self, a: &SortKey, b: &SortKey) -> Ordering {
        self.order.as_ref().map_or(Ordering::Equal, |(_, compare)| compare(a, b))
    }
}

impl SortKey {
    fn get<K: 'static>(&self) -> Option<&K> {
        self.0.as_ref()?.downcast_ref()
    }
}

impl<T> Default for Rules<T> {
    fn default() -> Self {
        Self { filter: None, order: None }
    }
}

impl<T> Clone for Rules<T> {
    fn clone(&self) -> Self {
        Self { filter: self.filter.clone(), order: self.order.clone() }
    }
}
