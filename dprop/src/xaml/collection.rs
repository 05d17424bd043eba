//! Lists that markup fills item by item, without their type.

use crate::engine::schema::TypeInfo;
use crate::engine::value::Raw;
use crate::{DataContext, Items, ObservableList};

/// What the macros probe a value type for.
pub trait Collection: Clone + 'static {
    type Item: Clone + 'static;

    fn from_items(items: Vec<Self::Item>) -> Self;

    fn to_items(&self) -> Vec<Self::Item>;

    /// Adds to the list that all its clones share. False if they share none.
    fn extend_shared(&self, _items: Vec<Self::Item>) -> bool {
        false
    }
}

impl<T: Clone + 'static> Collection for Vec<T> {
    type Item = T;

    fn from_items(items: Vec<T>) -> Self {
        items
    }

    fn to_items(&self) -> Vec<T> {
        self.clone()
    }
}

impl<T: Clone + 'static> Collection for ObservableList<T> {
    type Item = T;

    fn from_items(items: Vec<T>) -> Self {
        items.into_iter().collect()
    }

    fn to_items(&self) -> Vec<T> {
        self.to_vec()
    }

    fn extend_shared(&self, items: Vec<T>) -> bool {
        items.into_iter().for_each(|item| self.push(item));
        true
    }
}

impl Collection for Items {
    type Item = DataContext;

    fn from_items(items: Vec<DataContext>) -> Self {
        Self::from_markup(items)
    }

    fn to_items(&self) -> Vec<DataContext> {
        self.to_vec()
    }
}

/// [`Collection`] without its type.
pub(super) struct ListType {
    pub item_type: fn() -> &'static TypeInfo,
    pub from_items: fn(&[Raw]) -> Raw,
    pub to_items: fn(&Raw) -> Vec<Raw>,
    pub extend_shared: fn(&Raw, &[Raw]) -> bool,
}

impl ListType {
    /// Looks inside an `Option`.
    pub fn of(ty: &TypeInfo) -> Option<&'static Self> {
        ty.core().ability()
    }
}

pub(crate) fn add_collection<L: Collection>(ty: &mut TypeInfo) {
    ty.add_ability(
        const {
            &ListType {
                item_type: TypeInfo::known::<L::Item>,
                from_items: |items| Raw::new(L::from_items(items.iter().map(Raw::get).collect())),
                to_items: |list| list.with(L::to_items).into_iter().map(Raw::new).collect(),
                extend_shared: |list, items| list.get::<L>().extend_shared(items.iter().map(Raw::get).collect()),
            }
        },
    );
}
