//! The box around every other value. Boxes of plain data are used again, so that writing a colour does not allocate.

use std::any::{Any, TypeId};
use std::cell::Cell;
use std::hash::{Hash, Hasher};
use std::mem::needs_drop;
use std::rc::{Rc, Weak};

const LARGEST_SPARE: usize = 256;
const BUCKETS: usize = 16;
const SPARES_IN_A_BUCKET: usize = 4;

type Bucket = [Cell<Option<Rc<dyn Content>>>; SPARES_IN_A_BUCKET];

thread_local! {
    /// Boxes that nothing uses any more, by a hash of their type.
    static SPARES: [Bucket; BUCKETS] = const { [const { [const { Cell::new(None) }; SPARES_IN_A_BUCKET] }; BUCKETS] };
}

trait Content: Any {
    /// Where its box waits to be used again, if it can.
    fn bucket(&self) -> Option<usize>;
}

impl<T: 'static> Content for T {
    fn bucket(&self) -> Option<usize> {
        if const { is_reusable::<T>() } { Some(type_hash::<T>() % BUCKETS) } else { None }
    }
}

/// A value that needs dropping cannot wait in a spare box, since its `Drop` would then run late.
const fn is_reusable<T>() -> bool {
    !needs_drop::<T>() && size_of::<T>() <= LARGEST_SPARE
}

/// A hash of the type. With optimisation on, it is a constant.
#[inline(always)]
pub(crate) fn type_hash<T: 'static>() -> usize {
    struct Sum(u64);
    impl Hasher for Sum {
        #[inline(always)]
        fn write(&mut self, bytes: &[u8]) {
            bytes.iter().for_each(|&byte| self.write_u64(byte.into()));
        }

        #[inline(always)]
        fn write_u64(&mut self, word: u64) {
            self.0 = self.0.wrapping_add(word);
        }

        fn finish(&self) -> u64 {
            self.0
        }
    }
    let mut sum = Sum(0);
    TypeId::of::<T>().hash(&mut sum);
    sum.0 as usize
}

/// A value that its clones share.
#[derive(Clone)]
pub(crate) struct Boxed(Rc<dyn Content>);

impl Boxed {
    #[inline]
    pub(super) fn new<T: 'static>(value: T) -> Self {
        if const { is_reusable::<T>() } { Self::reusing(value) } else { Self(Rc::new(value)) }
    }

    #[inline(never)]
    fn reusing<T: 'static>(value: T) -> Self {
        let mut value = Some(value);
        let refill = |spares: &[Bucket; BUCKETS]| {
            let bucket = &spares[type_hash::<T>() % BUCKETS];
            for place in bucket {
                let Some(mut spare) = place.take() else { continue };
                if let Some(content) = Rc::get_mut(&mut spare).and_then(|it| (it as &mut dyn Any).downcast_mut()) {
                    *content = value.take()?;
                    return Some(spare);
                }
                place.set(Some(spare));
            }
            make_room(bucket);
            None
        };
        let refilled = SPARES.try_with(refill).ok().flatten();
        Self(refilled.unwrap_or_else(|| Rc::new(value.expect("it went into no spare box"))))
    }

    #[inline(always)]
    pub(super) fn get<T: 'static>(&self) -> Option<&T> {
        (&*self.0 as &dyn Any).downcast_ref()
    }

    /// `None` while it is shared.
    #[inline(always)]
    pub(super) fn get_mut<T: 'static>(&mut self) -> Option<&mut T> {
        (Rc::get_mut(&mut self.0)? as &mut dyn Any).downcast_mut()
    }

    #[inline(always)]
    pub(super) fn address(&self) -> usize {
        Rc::as_ptr(&self.0).addr()
    }

    /// For telling when it has been dropped. `None` if something else holds it too.
    pub fn watch_if_unshared(&self) -> Option<Weak<dyn Any>> {
        (Rc::strong_count(&self.0) == 1).then(|| Rc::downgrade(&self.0) as _)
    }

    #[inline(never)]
    fn keep_as_spare(&self) {
        let Some(bucket) = Content::bucket(&*self.0) else { return };
        let _ = SPARES.try_with(|spares| {
            for place in &spares[bucket % BUCKETS] {
                match place.take() {
                    None => return place.set(Some(self.0.clone())),
                    taken => place.set(taken),
                }
            }
        });
    }
}

/// A bucket that is full of other types gives one box up, so that a type in use is never shut out.
#[cold]
fn make_room(bucket: &Bucket) {
    let mut others = bucket.each_ref().map(Cell::take);
    if others.iter().all(Option::is_some) {
        others.rotate_right(1);
        others[0] = None;
    }
    bucket.iter().zip(others).for_each(|(place, other)| place.set(other));
}

impl Drop for Boxed {
    #[inline]
    fn drop(&mut self) {
        if Rc::strong_count(&self.0) == 1 {
            self.keep_as_spare();
        }
    }
}
