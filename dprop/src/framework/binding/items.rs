use std::any::Any;
use std::fmt;
use std::rc::Rc;

use super::{DataContext, ListChange, ObservableList};
use crate::engine::pipeline::Tracker;
use crate::engine::schema::{Error, ErrorKind, Subscription, TypeInfo, Value};
use crate::engine::value::Raw;

/// An [`ObservableList`] or a view of one, of any item type, seen as a list of data contexts. It is the type for the
/// property through which a list control takes its items, and a text path converts a list to it.
///
/// The default has no items. Two are equal if they view the same list.
#[derive(Clone, Default)]
#[doc(alias = "ItemsSource")]
pub struct Items(pub(super) Option<Rc<dyn View>>);

pub(super) type Observer = Box<dyn Fn(&ListChange<DataContext>)>;

/// A list without its item type.
pub(super) trait View {
    fn contexts(&self) -> Vec<DataContext>;
    fn subscribe(&self, observer: Observer) -> Subscription;
    /// The task is woken by each edit.
    fn count(&self, tracker: &mut Tracker<'_>) -> usize;
    fn identity(&self) -> usize;
    fn value_at(&self, index: usize) -> Option<Value>;

    fn replace_at(&self, _index: usize, _item: &Value) -> Result<(), Error> {
        Err(Error::new(ErrorKind::ReadOnly, "the items of this list cannot be replaced"))
    }

    /// `None` for a list that keeps no current item.
    fn cursor(&self) -> Option<&dyn Cursor> {
        None
    }
}

/// The place of a list's current item.
pub(super) trait Cursor {
    fn index(&self, tracker: &mut Tracker<'_>) -> Option<usize>;
    fn move_to(&self, index: Option<usize>);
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

    fn value_at(&self, index: usize) -> Option<Value> {
        self.get(index).map(Value::new)
    }

    fn replace_at(&self, index: usize, item: &Value) -> Result<(), Error> {
        if index >= self.len() {
            return Err(Error::new(ErrorKind::NotFound, format!("the list no longer has an item at index {index}")));
        }
        self.replace(index, item_from(item)?);
        Ok(())
    }
}

/// What a binding has written, as an item.
pub(super) fn item_from<T: Clone + 'static>(value: &Value) -> Result<T, Error> {
    let wrong_type = || format!("an item needs {}, but {value:?} is {}", TypeInfo::known::<T>().name(), value.kind());
    let as_it_is = (value as &dyn Any).downcast_ref().cloned();
    as_it_is.or_else(|| value.get()).ok_or_else(|| Error::new(ErrorKind::WrongType, wrong_type()))
}

impl Items {
    /// The items as they are now.
    pub fn to_vec(&self) -> Vec<DataContext> {
        self.0.as_ref().map(|view| view.contexts()).unwrap_or_default()
    }

    /// The number of items.
    pub fn len(&self) -> usize {
        self.count(&mut Tracker::none())
    }

    /// Whether it has no items.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The item at `index`.
    pub fn get(&self, index: usize) -> Option<DataContext> {
        self.0.as_ref()?.value_at(index).map(DataContext::new)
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

    pub(super) fn value_at(&self, index: usize, tracker: &mut Tracker<'_>) -> Option<Value> {
        self.0.as_ref().filter(|view| index < view.count(tracker))?.value_at(index)
    }

    pub(super) fn replace(&self, index: usize, item: &Value) -> Result<(), Error> {
        self.0.as_ref().map_or(Ok(()), |view| view.replace_at(index, item))
    }

    pub(super) fn cursor(&self) -> Option<&dyn Cursor> {
        self.0.as_ref()?.cursor()
    }

    /// For a list that keeps no current item, that is the first.
    pub(super) fn current(&self, tracker: &mut Tracker<'_>) -> DataContext {
        let index = self.cursor().map_or(Some(0), |cursor| cursor.index(tracker));
        index.and_then(|index| self.value_at(index, tracker)).map(DataContext::new).unwrap_or_default()
    }

    /// Makes `item` the current one.
    pub(super) fn choose(&self, item: &DataContext) -> Result<(), Error> {
        let cursor = self.cursor();
        let cursor = cursor.ok_or_else(|| Error::new(ErrorKind::ReadOnly, "only a view keeps a current item"))?;
        if *item != self.current(&mut Tracker::none()) || item.is_none() {
            let find = || (0..self.len()).find(|&index| self.get(index).as_ref() == Some(item));
            let missing = || Error::new(ErrorKind::NotFound, format!("{item:?} is not in the view"));
            cursor.move_to(if item.is_none() { None } else { Some(find().ok_or_else(missing)?) });
        }
        Ok(())
    }
}

/// The items as they are now.
impl<T: Clone + 'static> From<Vec<T>> for Items {
    fn from(items: Vec<T>) -> Self {
        ObservableList::from(items).into()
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

pub(super) fn add_as_items<L: Clone + Into<Items> + 'static>(ty: &mut TypeInfo) {
    ty.add_ability(const { &AsItems(|raw| raw.get::<L>().into()) });
}
