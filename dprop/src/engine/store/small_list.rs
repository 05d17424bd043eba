use std::mem::{replace, take};
use std::ops::{Deref, DerefMut};

/// A list that does not allocate for its first item. Most of the engine's lists never get a second.
#[derive(Clone, Default)]
// A tag of its own is quicker to test than one that hides in the item.
#[repr(usize)]
pub(crate) enum SmallList<T> {
    #[default]
    Empty,
    One(T),
    Many(Vec<T>),
}

impl<T> SmallList<T> {
    #[inline(always)]
    pub fn push(&mut self, item: T) {
        match self {
            Self::Empty => std::mem::forget(replace(self, Self::One(item))),
            _ => self.as_vec().push(item),
        }
    }

    #[inline]
    pub fn insert(&mut self, index: usize, item: T) {
        if index == self.len() { self.push(item) } else { self.as_vec().insert(index, item) }
    }

    #[inline]
    pub fn remove(&mut self, index: usize) -> T {
        if let Self::Many(items) = self {
            return items.remove(index);
        }
        let Self::One(item) = take(self) else { unreachable!("an empty list has nothing to remove") };
        item
    }

    #[inline]
    pub fn truncate(&mut self, len: usize) {
        match self {
            Self::One(_) if len == 0 => *self = Self::Empty,
            Self::Many(items) => items.truncate(len),
            _ => {}
        }
    }

    /// Keeps some of the items, and gives back most of the room that the others took.
    pub fn retain(&mut self, is_kept: impl Fn(&T) -> bool) {
        if let Self::Many(items) = self {
            items.retain(is_kept);
            items.shrink_to(items.len() * 2 + 4);
        } else if !self.iter().all(is_kept) {
            *self = Self::Empty;
        }
    }

    #[inline(always)]
    pub fn is_empty(&self) -> bool {
        matches!(self, Self::Empty) || self.len() == 0
    }

    fn as_vec(&mut self) -> &mut Vec<T> {
        if !matches!(self, Self::Many(_)) {
            let mut items = Vec::with_capacity(4);
            if let Self::One(item) = take(self) {
                items.push(item);
            }
            *self = Self::Many(items);
        }
        let Self::Many(items) = self else { unreachable!("set just above") };
        items
    }
}

impl<T> Deref for SmallList<T> {
    type Target = [T];

    #[inline(always)]
    fn deref(&self) -> &[T] {
        match self {
            Self::Empty => &[],
            Self::One(item) => std::slice::from_ref(item),
            Self::Many(items) => items,
        }
    }
}

impl<T> DerefMut for SmallList<T> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [T] {
        match self {
            Self::Empty => &mut [],
            Self::One(item) => std::slice::from_mut(item),
            Self::Many(items) => items,
        }
    }
}

impl<T> FromIterator<T> for SmallList<T> {
    #[inline]
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        let mut list = Self::default();
        items.into_iter().for_each(|item| list.push(item));
        list
    }
}
