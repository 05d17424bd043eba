use std::any::{Any, TypeId};
use std::cell::RefCell;
use std::mem::needs_drop;
use std::rc::Rc;

/// A value whose type is known from the property it belongs to. Cloning one never runs user code; dropping one may.
#[derive(Clone)]
pub(crate) enum Raw {
    /// A primitive that fits in a word.
    Bits(u64),
    Boxed(Rc<dyn Any>),
}

/// With optimisation on, each of these functions folds to the one arm that `T` takes.
macro_rules! inline_types {
    ($($ty:ty: $pack:expr, $unpack:expr;)*) => {
        #[inline(always)]
        pub(crate) fn is_inline<T: 'static>() -> bool {
            // The first test spares other types the comparisons in a debug build.
            (const { size_of::<T>() <= 8 && !needs_drop::<T>() }) && ($(TypeId::of::<T>() == TypeId::of::<$ty>())||*)
        }

        #[inline(always)]
        fn pack(value: &dyn Any) -> u64 {
            $(if let Some(value) = value.downcast_ref::<$ty>() {
                return $pack(*value);
            })*
            unreachable!("not an inline type")
        }

        #[inline(always)]
        fn unpack(bits: u64, slot: &mut dyn Any) {
            $(if let Some(slot) = slot.downcast_mut::<Option<$ty>>() {
                *slot = Some($unpack(bits));
                return;
            })*
        }
    };
}

inline_types! {
    f64: f64::to_bits, f64::from_bits;
    bool: u64::from, |bits| bits != 0;
    i32: |value| value as u64, |bits| bits as i32;
    f32: |value: f32| u64::from(value.to_bits()), |bits| f32::from_bits(bits as u32);
    u32: u64::from, |bits| bits as u32;
    usize: |value| value as u64, |bits| bits as usize;
    i64: |value| value as u64, |bits| bits as i64;
    u64: u64::from, u64::from;
    u8: u64::from, |bits| bits as u8;
    u16: u64::from, |bits| bits as u16;
    i8: |value| value as u64, |bits| bits as i8;
    i16: |value| value as u64, |bits| bits as i16;
    isize: |value| value as u64, |bits| bits as isize;
    char: u64::from, |bits| char::from_u32(bits as u32).unwrap_or_default();
}

#[inline]
pub(crate) fn to_bits<T: 'static>(value: &T) -> Option<u64> {
    // A constant condition keeps the other arm from being compiled at all, for each class's handle type.
    if const { !needs_drop::<T>() } && is_inline::<T>() { Some(pack(value)) } else { None }
}

#[inline]
pub(crate) fn from_bits<T: 'static>(bits: u64) -> T {
    let mut slot = None::<T>;
    unpack(bits, &mut slot);
    slot.unwrap_or_else(|| wrong_type())
}

/// How the bits of an inline type compare.
#[derive(Clone, Copy)]
pub(crate) enum Primitive {
    Exact,
    F32,
    F64,
}

impl Primitive {
    pub fn of<T: 'static>() -> Option<Self> {
        let is = |ty| TypeId::of::<T>() == ty;
        let kind = if is(TypeId::of::<f64>()) {
            Self::F64
        } else if is(TypeId::of::<f32>()) {
            Self::F32
        } else {
            Self::Exact
        };
        is_inline::<T>().then_some(kind)
    }

    /// NaN equals NaN.
    #[inline]
    pub fn equals(self, a: u64, b: u64) -> bool {
        let floats = |a: f64, b: f64| a == b || (a.is_nan() && b.is_nan());
        match self {
            Self::F64 => floats(from_bits(a), from_bits(b)),
            Self::F32 => floats(from_bits::<f32>(a).into(), from_bits::<f32>(b).into()),
            Self::Exact => a == b,
        }
    }
}

#[cold]
fn wrong_type() -> ! {
    unreachable!("a stored value does not have its property's type")
}

const SPARE_BOXES: usize = 8;

thread_local! {
    /// Boxes of plain data that nothing uses any more, so that repeated writes do not allocate.
    static SPARE: RefCell<Vec<Rc<dyn Any>>> = const { RefCell::new(Vec::new()) };
}

impl Raw {
    #[inline]
    pub fn new<T: 'static>(value: T) -> Self {
        if let Some(bits) = to_bits(&value) {
            return Self::Bits(bits);
        }
        if const { !needs_drop::<T>() }
            && let Some(mut spare) = take_spare(TypeId::of::<T>())
            && let Some(slot) = Rc::get_mut(&mut spare).and_then(<dyn Any>::downcast_mut)
        {
            *slot = value;
            return Self::Boxed(spare);
        }
        Self::Boxed(Rc::new(value))
    }

    #[inline]
    pub fn with<T: 'static, R>(&self, read: impl FnOnce(&T) -> R) -> R {
        if const { !needs_drop::<T>() } && is_inline::<T>() {
            return read(&from_bits(self.bits().unwrap_or_else(|| wrong_type())));
        }
        let Self::Boxed(boxed) = self else { wrong_type() };
        read(boxed.downcast_ref().unwrap_or_else(|| wrong_type()))
    }

    #[inline]
    pub fn bits(&self) -> Option<u64> {
        if let Self::Bits(bits) = self { Some(*bits) } else { None }
    }

    #[inline]
    pub fn get<T: Clone + 'static>(&self) -> T {
        self.with(T::clone)
    }

    /// The value in place, if it is boxed and nothing else refers to it.
    pub fn get_mut<T: 'static>(&mut self) -> Option<&mut T> {
        match self {
            Self::Bits(_) => None,
            Self::Boxed(boxed) => Rc::get_mut(boxed)?.downcast_mut(),
        }
    }

    /// Whether both are the very same value. Unlike equality, this runs no user code.
    #[inline]
    pub fn is(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Bits(a), Self::Bits(b)) => a == b,
            (Self::Boxed(a), Self::Boxed(b)) => Rc::ptr_eq(a, b),
            _ => false,
        }
    }

    /// Drops the value, but keeps its box for the next [`Raw::new`] if the type is plain data.
    #[inline]
    pub fn recycle(self, ty: &super::TypeInfo) {
        if let Self::Boxed(boxed) = self
            && ty.is_plain_data
            && Rc::strong_count(&boxed) == 1
        {
            keep_spare(boxed);
        }
    }
}

fn take_spare(ty: TypeId) -> Option<Rc<dyn Any>> {
    let take = |spare: &RefCell<Vec<Rc<dyn Any>>>| {
        let mut spare = spare.borrow_mut();
        let index = spare.iter().rposition(|boxed| (**boxed).type_id() == ty)?;
        Some(spare.remove(index))
    };
    SPARE.try_with(take).ok()?
}

fn keep_spare(boxed: Rc<dyn Any>) {
    let _ = SPARE.try_with(|spare| {
        let mut spare = spare.borrow_mut();
        if spare.len() == SPARE_BOXES {
            spare.remove(0);
        }
        spare.push(boxed);
    });
}
