//! The objects on this thread that have asked to be found, in the order they asked. A new style visits those of
//! its class.

use std::cell::RefCell;
use std::collections::HashMap;

use super::{DependencyObject, ObjectData, WeakObject};
use crate::engine::schema::Class;

#[derive(Default)]
struct Census {
    /// One that has left stays as a gap until half of them have.
    objects: Vec<WeakObject>,
    gaps: usize,
    /// It catches up when it is asked, so that making an object costs nothing for it.
    by_class: Option<ByClass>,
}

/// The indices of the first `count` objects.
#[derive(Default)]
struct ByClass {
    indices: HashMap<Class, Vec<u32>>,
    count: usize,
}

thread_local! {
    static CENSUS: RefCell<Census> = const { RefCell::new(Census { objects: Vec::new(), gaps: 0, by_class: None }) };
}

impl DependencyObject {
    /// Once for each object.
    #[inline]
    pub(crate) fn join_census(&self) {
        let _ = CENSUS.try_with(|census| {
            let objects = &mut census.borrow_mut().objects;
            objects.push(self.weak());
            self.data().census_number.set(objects.len() as u32);
        });
    }
}

/// For an object that is being dropped.
#[inline]
pub(crate) fn leave_census(object: &ObjectData) {
    if let Some(index) = (object.census_number.get() as usize).checked_sub(1) {
        let _ = CENSUS.try_with(|census| census.borrow_mut().remove(index));
    }
}

/// The objects of the wanted classes that pass `test`, in the order they joined. `test` gives up the search by
/// returning `None`. It must not make or drop an object.
pub(crate) fn find_enrolled(
    is_wanted: impl Fn(Class) -> bool,
    mut test: impl FnMut(&DependencyObject) -> Option<bool>,
) -> Option<Vec<DependencyObject>> {
    let find = |census: &RefCell<Census>| {
        let Census { objects, by_class, .. } = &mut *census.borrow_mut();
        let by_class = by_class.get_or_insert_default();
        by_class.catch_up(objects);
        let indices = by_class.indices.iter().filter(|(class, _)| is_wanted(**class)).flat_map(|(_, indices)| indices);
        let mut found = Vec::new();
        for object in indices.filter_map(|&index| objects[index as usize].upgrade()) {
            found.extend(test(&object)?.then_some(object));
        }
        found.sort_by_key(|object| object.data().census_number.get());
        Some(found)
    };
    CENSUS.try_with(find).ok()?
}

impl ByClass {
    fn catch_up(&mut self, objects: &[WeakObject]) {
        for (object, index) in objects[self.count..].iter().zip(self.count as u32..) {
            if let Some(object) = object.upgrade() {
                self.indices.entry(object.class()).or_default().push(index);
            }
        }
        self.count = objects.len();
    }
}

impl Census {
    fn remove(&mut self, index: usize) {
        self.objects[index] = WeakObject::new();
        self.gaps += 1;
        if self.gaps * 2 > self.objects.len() {
            self.objects.retain(WeakObject::is_alive);
            self.objects.shrink_to(self.objects.len() * 2 + 4);
            (self.gaps, self.by_class) = (0, None);
            for (object, number) in self.objects.iter().filter_map(WeakObject::upgrade).zip(1..) {
                object.data().census_number.set(number);
            }
        }
    }
}
