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
    retire: Retire,
}

/// Empties a box, and gives its type's hash if it may wait to be used again.
type Retire = fn(&mut dyn Any) -> Option<usize>;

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
            // Each class brings two such types, so as little as possible is compiled for each.
            let mut boxed = Self::empty(TypeId::of::<Option<T>>(), nothing::<T>, retire::<T>);
            *boxed.content().downcast_mut().expect("it is for this type") = Some(value);
            boxed
        } else {
            Self::holding_plain(value)
        }
    }

    #[inline(never)]
    fn empty(content: TypeId, make: fn() -> Box<dyn Any>, retire: Retire) -> Self {
        let spare = match first_spare(content) {
            Some(spare) if (*spare.content).type_id() == content => Some(spare),
            unfit => find_spare(content, unfit),
        };
        spare.map_or_else(|| Self::around(make(), retire), Self)
    }

    #[inline]
    fn holding_plain<T: 'static>(value: T) -> Self {
        let mut spare = first_spare(TypeId::of::<T>());
        loop {
            if let Some(place) = spare.as_mut().and_then(|spare| Rc::get_mut(spare)?.content.downcast_mut()) {
                *place = value;
                return Self(spare.expect("it was just filled"));
            }
            spare = find_spare(TypeId::of::<T>(), spare);
            if spare.is_none() {
                return Self::around(Box::new(value), retire::<T>);
            }
        }
    }

    #[inline(never)]
    fn around(content: Box<dyn Any>, retire: Retire) -> Self {
        Self(Rc::new(Shell { content, retire }))
    }

    #[inline]
    fn content(&mut self) -> &mut dyn Any {
        &mut *Rc::get_mut(&mut self.0).expect("a new box is not shared").content
    }

    #[inline]
    pub(super) fn get<T: 'static>(&self) -> Option<&T> {
        let content = &*self.0.content;
        if const { needs_drop::<T>() } {
            if let Some(Some(value)) = content.downcast_ref() { Some(value) } else { None }
        } else {
            content.downcast_ref()
        }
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

fn nothing<T: 'static>() -> Box<dyn Any> {
    Box::new(None::<T>)
}

fn retire<T: 'static>(content: &mut dyn Any) -> Option<usize> {
    if const { size_of::<T>() > LARGEST_SPARE } {
        None
    } else if const { needs_drop::<T>() } {
        if let Some(value) = content.downcast_mut::<Option<T>>() {
            *value = None;
        }
        Some(hash_of(TypeId::of::<Option<T>>()))
    } else {
        Some(hash_of(TypeId::of::<T>()))
    }
}

/// The one that is most likely to be for this type.
#[inline]
fn first_spare(content: TypeId) -> Option<Rc<Shell>> {
    SPARES.with(|spares| spares[hash_of(content) % BUCKETS][0].take())
}

/// Looks through the whole bucket, whose first place held `unfit`. If it is full of other types, one of them is given
/// up, so that a type in use is never shut out.
#[inline(never)]
fn find_spare(content: TypeId, unfit: Option<Rc<Shell>>) -> Option<Rc<Shell>> {
    SPARES.with(|spares| {
        let places = &spares[hash_of(content) % BUCKETS];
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
        let Some(hash) = (shell.retire)(&mut *shell.content).filter(|_| KEEPS_SPARES.get()) else { return };
        SPARES.with(|spares| {
            for place in &spares[hash % BUCKETS] {
                match place.take() {
                    None => return place.set(Some(self.0.clone())),
                    taken => place.set(taken),
                }
            }
        });
    }
}

/// With optimisation on, that of a known type is a constant.
#[inline]
pub(crate) fn hash_of(id: TypeId) -> usize {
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
    id.hash(&mut sum);
    sum.0 as usize
}
