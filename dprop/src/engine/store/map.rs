use crate::engine::schema::AnyProperty;

/// A small hash map keyed by property: open addressing with linear probing, at most three quarters full.
///
/// The standard map costs several times as much per look-up, and its order is random.
pub(crate) struct PropertyMap<V> {
    buckets: Box<[Option<(AnyProperty, V)>]>,
    len: u32,
}

impl<V> Default for PropertyMap<V> {
    fn default() -> Self {
        Self { buckets: Box::default(), len: 0 }
    }
}

impl<V> PropertyMap<V> {
    /// A map with room for a few more keys than `len`.
    pub fn with_room(len: usize) -> Self {
        let mut map = Self::default();
        map.resize((len * 2).next_power_of_two());
        map
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.len as usize
    }

    #[inline(always)]
    pub fn get(&self, property: AnyProperty) -> Option<&V> {
        let mut index = self.home(property);
        loop {
            match self.buckets.get(index) {
                Some(Some((key, value))) if *key == property => return Some(value),
                Some(Some(_)) => index = (index + 1) & (self.buckets.len() - 1),
                _ => return None,
            }
        }
    }

    #[inline(always)]
    pub fn get_mut(&mut self, property: AnyProperty) -> Option<&mut V> {
        let index = self.find(property)?;
        match self.buckets.get_mut(index) {
            Some(Some((_, value))) => Some(value),
            _ => None,
        }
    }

    pub fn get_or_insert_with(&mut self, property: AnyProperty, make: impl FnOnce() -> V) -> &mut V {
        let index = self.find(property).unwrap_or_else(|| self.make_room(property));
        &mut self.buckets[index].get_or_insert_with(|| (property, make())).1
    }

    pub fn remove(&mut self, property: AnyProperty) -> Option<V> {
        let mut hole = self.find(property)?;
        let removed = self.buckets[hole].take();
        self.len -= 1;
        // Moves back each later key of the run that could no longer be reached from its home.
        let mask = self.buckets.len() - 1;
        let mut index = (hole + 1) & mask;
        while let Some((key, _)) = &self.buckets[index] {
            if index.wrapping_sub(self.home(*key)) & mask >= index.wrapping_sub(hole) & mask {
                self.buckets.swap(hole, index);
                hole = index;
            }
            index = (index + 1) & mask;
        }
        removed.map(|(_, value)| value)
    }

    pub fn iter(&self) -> impl Iterator<Item = (AnyProperty, &V)> {
        self.buckets.iter().flatten().map(|(key, value)| (*key, value))
    }

    pub fn values_mut(&mut self) -> impl Iterator<Item = &mut V> {
        self.buckets.iter_mut().flatten().map(|(_, value)| value)
    }

    pub fn into_iter(self) -> impl Iterator<Item = (AnyProperty, V)> {
        self.buckets.into_iter().flatten()
    }

    /// Gives back the room that a burst of temporary keys took.
    pub fn trim(&mut self) {
        if self.buckets.len() > 4 && self.len as usize * 8 <= self.buckets.len() {
            self.resize(self.buckets.len() / 4);
        }
    }

    #[inline(always)]
    fn home(&self, property: AnyProperty) -> usize {
        ((u64::from(property.scatter()) * self.buckets.len() as u64) >> 32) as usize
    }

    #[inline(always)]
    fn find(&self, property: AnyProperty) -> Option<usize> {
        let mut index = self.home(property);
        loop {
            match self.buckets.get(index) {
                Some(Some((key, _))) if *key == property => return Some(index),
                Some(Some(_)) => index = (index + 1) & (self.buckets.len() - 1),
                _ => return None,
            }
        }
    }

    /// Counts a new key, and finds its bucket.
    fn make_room(&mut self, property: AnyProperty) -> usize {
        self.len += 1;
        if self.len as usize * 4 > self.buckets.len() * 3 {
            self.resize((self.buckets.len() * 2).max(2));
        }
        self.vacancy(property)
    }

    fn resize(&mut self, buckets: usize) {
        let resized = std::iter::repeat_with(|| None).take(buckets).collect();
        for (key, value) in std::mem::replace(&mut self.buckets, resized).into_iter().flatten() {
            self.buckets[self.vacancy(key)] = Some((key, value));
        }
    }

    fn vacancy(&self, property: AnyProperty) -> usize {
        let mut index = self.home(property);
        while self.buckets[index].is_some() {
            index = (index + 1) & (self.buckets.len() - 1);
        }
        index
    }
}
