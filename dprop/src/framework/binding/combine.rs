use std::rc::Rc;

use super::spec::Start;
use super::{Binding, Spec};
use crate::engine::schema::{ReadOnly, TypeInfo, Value};
use crate::engine::value::Raw;

/// Bindings that [`Binding::combine`] takes: a tuple of two to eight, or a `Vec` of any number of one type.
pub trait Combine: sealed::Combine {
    /// The values, in the same shape.
    type Values: 'static;

    #[doc(hidden)]
    fn __values(values: &[Value]) -> Self::Values;
}

mod sealed {
    #[expect(missing_debug_implementations, reason = "nobody can name it")]
    pub struct Specs(pub(super) Vec<super::Spec>);

    pub trait Combine {
        fn into_specs(self) -> Specs;
    }
}

impl<T: 'static> Binding<T, ReadOnly> {
    /// Computes one value from several bindings. It is broken while any of them is and has no fallback.
    ///
    /// It runs after the plain bindings of the same write, so it never mixes old and new values of those.
    ///
    /// ```
    /// # use dprop::prelude::*;
    /// # #[dependency_object]
    /// # pub struct Rect { #[property] pub width: f64, #[property] pub height: f64, #[property] pub area: f64 }
    /// let rect = Rect::new();
    /// let sides = (Binding::itself(Rect::WIDTH_PROPERTY), Binding::itself(Rect::HEIGHT_PROPERTY));
    /// rect.bind(Rect::AREA_PROPERTY, Binding::combine(sides, |(width, height)| width * height))?;
    /// rect.set_width(3.0);
    /// rect.set_height(4.0);
    /// assert_eq!(rect.area(), 12.0);
    /// # Ok::<(), dprop::Error>(())
    /// ```
    #[doc(alias = "MultiBinding")]
    pub fn combine<B: Combine>(bindings: B, combine: impl Fn(B::Values) -> T + 'static) -> Self {
        let (ty, typed) = (TypeInfo::known::<T>(), B::__values as fn(&[Value]) -> B::Values);
        let combiner = Rc::new(move |values: &[Value]| Value { raw: Raw::new(combine(typed(values))), ty });
        Self::from_spec(Spec::starting(Start::Combination(bindings.into_specs().0, combiner), Vec::new()))
    }
}

impl<T, W> sealed::Combine for Vec<Binding<T, W>> {
    fn into_specs(self) -> sealed::Specs {
        sealed::Specs(self.into_iter().map(Binding::into_spec).collect())
    }
}

impl<T: Clone + 'static, W> Combine for Vec<Binding<T, W>> {
    type Values = Vec<T>;

    fn __values(values: &[Value]) -> Vec<T> {
        values.iter().map(|value| value.raw.get()).collect()
    }
}

macro_rules! tuples {
    ([$($done:tt)*]) => {};
    ([$(($T:ident $W:ident $index:tt))*] ($NextT:ident $NextW:ident $next:tt) $($rest:tt)*) => {
        impl<$($T, $W,)* $NextT, $NextW> sealed::Combine for ($(Binding<$T, $W>,)* Binding<$NextT, $NextW>) {
            fn into_specs(self) -> sealed::Specs {
                sealed::Specs(vec![$(self.$index.into_spec(),)* self.$next.into_spec()])
            }
        }

        impl<$($T: Clone + 'static, $W,)* $NextT: Clone + 'static, $NextW> Combine
            for ($(Binding<$T, $W>,)* Binding<$NextT, $NextW>)
        {
            type Values = ($($T,)* $NextT);

            fn __values(values: &[Value]) -> Self::Values {
                ($(values[$index].raw.get(),)* values[$next].raw.get())
            }
        }

        tuples!([$(($T $W $index))* ($NextT $NextW $next)] $($rest)*);
    };
}

tuples!([(T0 W0 0)] (T1 W1 1) (T2 W2 2) (T3 W3 3) (T4 W4 4) (T5 W5 5) (T6 W6 6) (T7 W7 7));
