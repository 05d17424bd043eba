use std::mem::take;
use std::ops::{Deref, DerefMut};

/// A list that does not allocate for its first item. Most of the engine's lists never get a second.
pub(crate) enum SmallList<T> {
    One(T),
    Any(Vec<T>),
}

impl<T> SmallList<T> {
    #[inline]
    pub fn push(&mut self, item: T) {
        match self {
            Self::Any(items) if items.capacity() == 0 => *self = Self::One(item),
            _ => self.as_vec().push(item),
        }
    }

    pub fn insert(&mut self, index: usize, item: T) {
        if index == self.len() { self.push(item) } else { self.as_vec().insert(index, item) }
    }

    pub fn remove(&mut self, index: usize) -> T {
        match take(self) {
            Self::One(item) => item,
            Self::Any(mut items) => {
                let item = items.remove(index);
                *self = Self::Any(items);
                item
            }
        }
    }

    #[inline]
    pub fn truncate(&mut self, len: usize) {
        match self {
            Self::One(_) if len == 0 => *self = Self::default(),
            Self::One(_) => {}
            Self::Any(items) => items.truncate(len),
        }
    }

    /// Keeps some of the items, and gives back most of the room that the others took.
    pub fn retain(&mut self, is_kept: impl Fn(&T) -> bool) {
        match self {
            Self::One(item) if is_kept(item) => {}
            Self::One(_) => *self = Self::default(),
            Self::Any(items) => {
                items.retain(is_kept);
                items.shrink_to(items.len() * 2 + 4);
            }
        }
    }

    fn as_vec(&mut self) -> &mut Vec<T> {
        if let Self::One(_) = self {
            let mut items = Vec::with_capacity(4);
            items.push(self.remove(0));
            *self = Self::Any(items);
        }
        let Self::Any(items) = self else { unreachable!("set just above") };
        items
    }
}

impl<T> Default for SmallList<T> {
    fn default() -> Self {
        Self::Any(Vec::new())
    }
}

impl<T> Deref for SmallList<T> {
    type Target = [T];

    #[inline(always)]
    fn deref(&self) -> &[T] {
        match self {
            Self::One(item) => std::slice::from_ref(item),
            Self::Any(items) => items,
        }
    }
}

impl<T> DerefMut for SmallList<T> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [T] {
        match self {
            Self::One(item) => std::slice::from_mut(item),
            Self::Any(items) => items,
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
