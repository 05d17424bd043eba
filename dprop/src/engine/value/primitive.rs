//! The types that are stored as their bits. Safe code can do that only for types that it knows by name.

use std::any::{Any, TypeId};
use std::mem::needs_drop;

/// With optimisation on, each of these functions folds to the one arm that `T` takes.
macro_rules! inline_types {
    ($($ty:ty: $pack:expr, $unpack:expr;)*) => {
        #[inline(always)]
        pub(super) fn is_inline<T: 'static>() -> bool {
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
pub(super) fn to_bits<T: 'static>(value: &T) -> Option<u64> {
    // A constant condition keeps the other arm from being compiled at all, for each class's handle type.
    if const { !needs_drop::<T>() } && is_inline::<T>() { Some(pack(value)) } else { None }
}

#[inline]
pub(super) fn from_bits<T: 'static>(bits: u64) -> T {
    let mut slot = None::<T>;
    unpack(bits, &mut slot);
    slot.unwrap_or_else(|| unreachable!("not an inline type"))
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
