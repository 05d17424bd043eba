use std::fmt;
use std::rc::Rc;

use super::{DataContext, ListChange, ObservableList};
use crate::engine::pipeline::Tracker;
use crate::engine::schema::{Subscription, TypeInfo, Value};
use crate::engine::value::Raw;

/// An [`ObservableList`] of any item type, seen as a list of data contexts. It is the type for the property through
/// which a list control takes its items, and a text path converts a list to it.
///
/// The default has no items. Two are equal if they view the same list.
#[derive(Clone, Default)]
#[doc(alias = "ItemsSource")]
pub struct Items(pub(super) Option<Rc<dyn View>>);

pub(super) type Observer = Box<dyn Fn(&ListChange<DataContext>)>;

pub(super) trait View {
    fn contexts(&self) -> Vec<DataContext>;
    fn subscribe(&self, observer: Observer) -> Subscription;
    fn count(&self, tracker: &mut Tracker<'_>) -> usize;
    fn identity(&self) -> usize;
}

impl<T: Clone + 'static> View for ObservableList<T> {
    fn contexts(&self) -> Vec<DataContext> {
        self.to_vec().into_iter().map(DataContext::new).collect()
    }

    fn subscribe(&self, observer: Observer) -> Subscription {
        self.observe(move |change| observer(&change.clone().map(DataContext::new)))
    }

    fn count(&self, tracker: &mut Tracker<'_>) -> usize {
        tracker.watch(|| self.signal());
        self.len()
    }

    fn identity(&self) -> usize {
        self.address()
    }
}

impl Items {
    /// The items as they are now.
    pub fn to_vec(&self) -> Vec<DataContext> {
        self.0.as_ref().map(|view| view.contexts()).unwrap_or_default()
    }

    /// As [`ObservableList::observe`].
    pub fn observe(&self, observer: impl Fn(&ListChange<DataContext>) + 'static) -> Subscription {
        self.0.as_ref().map_or_else(|| Subscription::new(|| {}), |view| view.subscribe(Box::new(observer)))
    }

    pub(super) fn in_value(value: &Value) -> Option<Self> {
        value.get().or_else(|| Some(value.ty.ability::<AsItems>()?.0(&value.raw)))
    }

    pub(super) fn count(&self, tracker: &mut Tracker<'_>) -> usize {
        self.0.as_ref().map_or(0, |view| view.count(tracker))
    }
}

impl<T: Clone + 'static> From<ObservableList<T>> for Items {
    fn from(list: ObservableList<T>) -> Self {
        Self(Some(Rc::new(list)))
    }
}

impl PartialEq for Items {
    fn eq(&self, other: &Self) -> bool {
        self.0.as_ref().map(|view| view.identity()) == other.0.as_ref().map(|view| view.identity())
    }
}

impl Eq for Items {}

impl fmt::Debug for Items {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.to_vec().fmt(f)
    }
}

/// The ability of a value type that is a list.
struct AsItems(fn(&Raw) -> Items);

/// What the macros probe a value type for.
pub trait AnyList: Clone + Into<Items> {}

impl<T: Clone + 'static> AnyList for ObservableList<T> {}

pub(crate) fn add_as_items<L: AnyList + 'static>(ty: &mut TypeInfo) {
    ty.add_ability(const { &AsItems(|raw| raw.get::<L>().into()) });
}
