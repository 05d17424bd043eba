//! The objects on this thread that have asked to be found, in the order they asked. A new theme visits them all.

use std::cell::RefCell;

use super::{DependencyObject, ObjectData, WeakObject};

#[derive(Default)]
struct Census {
    /// One that has left stays as a gap until half of them have.
    objects: Vec<WeakObject>,
    gaps: usize,
}

thread_local! {
    static CENSUS: RefCell<Census> = const { RefCell::new(Census { objects: Vec::new(), gaps: 0 }) };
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

/// `visit` must not make or drop an object.
pub(crate) fn each_enrolled(mut visit: impl FnMut(&DependencyObject)) {
    let _ = CENSUS.try_with(|census| {
        census.borrow().objects.iter().filter_map(WeakObject::upgrade).for_each(|object| visit(&object));
    });
}

impl Census {
    fn remove(&mut self, index: usize) {
        self.objects[index] = WeakObject::new();
        self.gaps += 1;
        if self.gaps * 2 > self.objects.len() {
            self.objects.retain(WeakObject::is_alive);
            self.objects.shrink_to(self.objects.len() * 2 + 4);
            self.gaps = 0;
            for (object, number) in self.objects.iter().filter_map(WeakObject::upgrade).zip(1..) {
                object.data().census_number.set(number);
            }
        }
    }
}
