//! The box around every other value. Boxes are used again, so that writing a colour does not allocate.

use std::any::{Any, TypeId};
use std::cell::Cell;
use std::hash::{Hash, Hasher};
use std::mem::{ManuallyDrop, needs_drop};
use std::rc::Rc;

const LARGEST_SPARE: usize = 256;
const BUCKETS: usize = 16;
const SPARES_IN_A_BUCKET: usize = 4;

/// A value that its clones share.
///
/// It is one thin pointer, at the price of a second allocation. That lets a [`Raw`](super::Raw), and an `Option` of
/// one, travel in two registers.
#[derive(Clone)]
pub(crate) struct Boxed(Rc<Shell>);

struct Shell {
    /// A `T`, or an `Option<T>` if that needs dropping, so that a spare box can be empty.
    content: Box<dyn Any>,
    /// Empties the box, and says in which bucket it may wait to be used again.
    retire: fn(&mut dyn Any) -> Option<usize>,
}

type Bucket = [Cell<Option<Rc<Shell>>>; SPARES_IN_A_BUCKET];

thread_local! {
    /// Boxes that nothing uses any more, by a hash of their type. It has no destructor, which makes it quicker to reach.
    static SPARES: ManuallyDrop<[Bucket; BUCKETS]> =
        const { ManuallyDrop::new([const { [const { Cell::new(None) }; SPARES_IN_A_BUCKET] }; BUCKETS]) };
    /// Whether `THREAD_END` is there to free them.
    static KEEPS_SPARES: Cell<bool> = const { Cell::new(false) };
    static THREAD_END: FreeSpares = const { FreeSpares };
}

struct FreeSpares;

impl Drop for FreeSpares {
    fn drop(&mut self) {
        KEEPS_SPARES.set(false);
        SPARES.with(|spares| spares.iter().flatten().for_each(|spare| drop(spare.take())));
    }
}

impl Boxed {
    #[inline(never)]
    pub(super) fn new<T: 'static>(value: T) -> Self {
        if const { needs_drop::<T>() } {
            Self::holding(Some(value), retire::<T>)
        } else {
            Self::holding(value, retire::<T>)
        }
    }

    #[inline(always)]
    fn holding<C: 'static>(content: C, retire: fn(&mut dyn Any) -> Option<usize>) -> Self {
        let bucket = type_hash::<C>() % BUCKETS;
        let mut spare = SPARES.with(|spares| spares[bucket][0].take());
        if let Some(place) = spare.as_mut().and_then(|spare| Rc::get_mut(spare)?.content.downcast_mut()) {
            *place = content;
            return Self(spare.unwrap_or_else(|| unreachable!("it was just filled")));
        }
        Self::holding_elsewhere(content, retire, spare)
    }

    #[inline(never)]
    fn holding_elsewhere<C: 'static>(
        content: C,
        retire: fn(&mut dyn Any) -> Option<usize>,
        unfit: Option<Rc<Shell>>,
    ) -> Self {
        let mut spare = find_spare(type_hash::<C>() % BUCKETS, TypeId::of::<C>(), unfit);
        match spare.as_mut().and_then(|spare| Rc::get_mut(spare)?.content.downcast_mut()) {
            Some(place) => *place = content,
            None => return Self(Rc::new(Shell { content: Box::new(content), retire })),
        }
        Self(spare.unwrap_or_else(|| unreachable!("it was just filled")))
    }

    #[inline(always)]
    pub(super) fn get<T: 'static>(&self) -> Option<&T> {
        let content = &*self.0.content;
        if const { needs_drop::<T>() } { content.downcast_ref::<Option<T>>()?.as_ref() } else { content.downcast_ref() }
    }

    /// `None` while it is shared.
    #[inline(always)]
    pub(super) fn get_mut<T: 'static>(&mut self) -> Option<&mut T> {
        let content = &mut *Rc::get_mut(&mut self.0)?.content;
        if const { needs_drop::<T>() } { content.downcast_mut::<Option<T>>()?.as_mut() } else { content.downcast_mut() }
    }

    #[inline(always)]
    pub(super) fn address(&self) -> usize {
        Rc::as_ptr(&self.0).addr()
    }

    /// For telling when it has been dropped. `None` if something else holds it too.
    #[cfg(feature = "xaml")]
    pub fn watch_if_unshared(&self) -> Option<std::rc::Weak<dyn Any>> {
        (Rc::strong_count(&self.0) == 1).then(|| Rc::downgrade(&self.0) as _)
    }
}

fn retire<T: 'static>(content: &mut dyn Any) -> Option<usize> {
    if const { size_of::<T>() > LARGEST_SPARE } {
        None
    } else if const { needs_drop::<T>() } {
        content.downcast_mut::<Option<T>>()?.take();
        Some(type_hash::<Option<T>>() % BUCKETS)
    } else {
        Some(type_hash::<T>() % BUCKETS)
    }
}

/// Looks through the whole bucket, whose first place held `unfit`. If it is full of other types, one of them is given
/// up, so that a type in use is never shut out.
fn find_spare(bucket: usize, content: TypeId, unfit: Option<Rc<Shell>>) -> Option<Rc<Shell>> {
    SPARES.with(|spares| {
        let places = &spares[bucket];
        places[0].set(unfit);
        let mut has_room = false;
        for place in &places[1..] {
            match place.take() {
                Some(spare) if (*spare.content).type_id() == content => return Some(spare),
                other => {
                    has_room |= other.is_none();
                    place.set(other);
                }
            }
        }
        if !has_room {
            places[0].take();
        }
        if !KEEPS_SPARES.get() {
            KEEPS_SPARES.set(THREAD_END.try_with(|_| {}).is_ok());
        }
        None
    })
}

impl Drop for Boxed {
    #[inline(always)]
    fn drop(&mut self) {
        if Rc::strong_count(&self.0) == 1 {
            self.keep_as_spare();
        }
    }
}

impl Boxed {
    #[inline(never)]
    fn keep_as_spare(&mut self) {
        let Some(shell) = Rc::get_mut(&mut self.0) else { return };
        let Some(bucket) = (shell.retire)(&mut *shell.content).filter(|_| KEEPS_SPARES.get()) else { return };
        SPARES.with(|spares| {
            for place in &spares[bucket % BUCKETS] {
                match place.take() {
                    None => return place.set(Some(self.0.clone())),
                    taken => place.set(taken),
                }
            }
        });
    }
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
