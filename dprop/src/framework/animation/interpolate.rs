use crate::engine::schema::TypeInfo;
use crate::engine::value::Raw;

/// A type whose values can be animated smoothly. Every other type takes discrete key frames.
///
/// Numbers, arrays and tuples have it, and `#[derive(Interpolate)]` gives it to a struct whose fields do.
///
/// ```
/// use dprop::Interpolate;
///
/// #[derive(Clone, Debug, PartialEq, Interpolate)]
/// struct Point {
///     x: f64,
///     y: f64,
/// }
///
/// let (start, end) = (Point { x: 0.0, y: 0.0 }, Point { x: 4.0, y: 2.0 });
/// assert_eq!(start.interpolate(&end, 0.5), Point { x: 2.0, y: 1.0 });
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be interpolated",
    note = "derive or implement `Interpolate`, or animate it with `KeyFrames::discrete`"
)]
pub trait Interpolate: Clone + 'static {
    /// `self` at a `progress` of 0, and `to` at 1. Easings that overshoot and `cumulative` go beyond both.
    #[must_use]
    fn interpolate(&self, to: &Self, progress: f64) -> Self;

    /// The sum, for `by` and `additive`.
    #[must_use]
    fn offset(&self, by: &Self) -> Self;
}

impl Interpolate for f64 {
    fn interpolate(&self, to: &Self, progress: f64) -> Self {
        // The ends are exact, also where the other one is infinite or NaN.
        match progress {
            0.0 => *self,
            1.0 => *to,
            _ => self + (to - self) * progress,
        }
    }

    fn offset(&self, by: &Self) -> Self {
        self + by
    }
}

impl Interpolate for f32 {
    fn interpolate(&self, to: &Self, progress: f64) -> Self {
        f64::from(*self).interpolate(&f64::from(*to), progress) as f32
    }

    fn offset(&self, by: &Self) -> Self {
        self + by
    }
}

macro_rules! integers {
    ($($int:ty)*) => {$(
        /// Rounds to the nearest, and saturates.
        impl Interpolate for $int {
            fn interpolate(&self, to: &Self, progress: f64) -> Self {
                if progress == 1.0 {
                    return *to;
                }
                let step = ((*to as i128 - *self as i128) as f64 * progress).round() as i128;
                (*self as i128).saturating_add(step).clamp(<$int>::MIN as i128, <$int>::MAX as i128) as $int
            }

            fn offset(&self, by: &Self) -> Self {
                self.saturating_add(*by)
            }
        }
    )*};
}

integers!(i8 i16 i32 i64 isize u8 u16 u32 u64 usize);

impl<T: Interpolate, const N: usize> Interpolate for [T; N] {
    fn interpolate(&self, to: &Self, progress: f64) -> Self {
        std::array::from_fn(|index| self[index].interpolate(&to[index], progress))
    }

    fn offset(&self, by: &Self) -> Self {
        std::array::from_fn(|index| self[index].offset(&by[index]))
    }
}

macro_rules! tuples {
    ($(($($T:ident $index:tt)*))*) => {$(
        impl<$($T: Interpolate),*> Interpolate for ($($T,)*) {
            fn interpolate(&self, to: &Self, progress: f64) -> Self {
                ($(self.$index.interpolate(&to.$index, progress),)*)
            }

            fn offset(&self, by: &Self) -> Self {
                ($(self.$index.offset(&by.$index),)*)
            }
        }
    )*};
}

tuples!((A 0) (A 0 B 1) (A 0 B 1 C 2) (A 0 B 1 C 2 D 3) (A 0 B 1 C 2 D 3 E 4) (A 0 B 1 C 2 D 3 E 4 F 5));

/// [`Interpolate`] without its type.
pub(crate) struct Arithmetic {
    pub interpolate: fn(&Raw, &Raw, f64) -> Raw,
    pub offset: fn(&Raw, &Raw) -> Raw,
}

impl Arithmetic {
    pub fn of<T: Interpolate>() -> &'static Self {
        const {
            &Self {
                interpolate: |from, to, progress| {
                    Raw::new(from.with(|from: &T| to.with(|to| from.interpolate(to, progress))))
                },
                offset: |value, by| Raw::new(value.with(|value: &T| by.with(|by| value.offset(by)))),
            }
        }
    }
}

pub(crate) fn add_arithmetic<T: Interpolate>(ty: &mut TypeInfo) {
    ty.add_ability(Arithmetic::of::<T>());
}
