use std::fmt::Display;
use std::rc::Rc;

use super::builder::erase;
use super::spec::{Combiner, Start};
use super::step::Step;
use super::{Binding, Converted, Spec};
use crate::engine::schema::{ReadOnly, TypeInfo, Value};
use crate::engine::value::Raw;

/// Bindings that [`Binding::combine`] takes: a tuple of two to eight, or a `Vec` of any number of one type.
pub trait Combine: sealed::Combine {
    /// The values, in the same shape.
    type Values: 'static;

    /// What goes back to them: the same shape, with an `Option` of each value.
    type Parts: 'static;

    #[doc(hidden)]
    fn __values(values: &[Value]) -> Self::Values;

    #[doc(hidden)]
    fn __parts(parts: Self::Parts) -> Vec<Value>;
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
        Self::from_spec(Spec::starting(
            Start::Combination(bindings.into_specs().0, Combiner::Function(combiner)),
            Vec::new(),
        ))
    }
}

impl<T: Clone + 'static> Binding<T> {
    /// Like [`combine`](Binding::combine), with a way back. `split` gives a value for each input, or `None` to leave
    /// one as it is. An input that is read-only, one-way or one-time is left so in any case.
    ///
    /// If `split` fails, or a value does not get to its source, none of the sources changes.
    ///
    /// ```
    /// # use dprop::prelude::*;
    /// # #[dependency_object]
    /// # pub struct Card { #[property] pub first: String, #[property] pub last: String, #[property(into)] pub full: String }
    /// let card = Card::new();
    /// let full_name = Binding::combine_and_split(
    ///     (Binding::itself(Card::FIRST_PROPERTY), Binding::itself(Card::LAST_PROPERTY)),
    ///     |(first, last)| format!("{first} {last}"),
    ///     |full| match full.split_once(' ') {
    ///         Some((first, last)) => Ok((Some(first.to_owned()), Some(last.to_owned()))),
    ///         None => Err("give a first and a last name"),
    ///     },
    /// );
    /// card.bind(Card::FULL_PROPERTY, full_name.two_way())?;
    /// card.set_full("Ada Lovelace");
    /// assert_eq!(card.last(), "Lovelace");
    /// # Ok::<(), dprop::Error>(())
    /// ```
    #[doc(alias = "ConvertBack")]
    pub fn combine_and_split<B: Combine, E: Display>(
        bindings: B,
        combine: impl Fn(B::Values) -> T + 'static,
        split: impl Fn(T) -> Result<B::Parts, E> + 'static,
    ) -> Self {
        let (typed, erased) = (B::__values as fn(&[Value]) -> B::Values, B::__parts as fn(B::Parts) -> Vec<Value>);
        let forward = erase(move |values: Vec<Value>| Ok::<_, String>(combine(typed(&values))));
        let back = erase(move |value| split(value).map(erased));
        let list = Combiner::Function(Rc::new(|values| Value::new(values.to_vec())));
        let steps = vec![Step::Convert { forward, back: Some(back) }];
        let spec = Spec::starting(Start::Combination(bindings.into_specs().0, list), steps);
        Self::from_spec(Spec { is_reversible: true, ..spec })
    }
}

fn erase_part<T: 'static>(part: Option<T>) -> Value {
    part.map_or(Converted::DoNothing, Converted::Value).into_value()
}

impl<T, W> sealed::Combine for Vec<Binding<T, W>> {
    fn into_specs(self) -> sealed::Specs {
        sealed::Specs(self.into_iter().map(Binding::into_spec).collect())
    }
}

impl<T: Clone + 'static, W> Combine for Vec<Binding<T, W>> {
    type Values = Vec<T>;
    type Parts = Vec<Option<T>>;

    fn __parts(parts: Self::Parts) -> Vec<Value> {
        parts.into_iter().map(erase_part).collect()
    }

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
            type Parts = ($(Option<$T>,)* Option<$NextT>);

            fn __parts(parts: Self::Parts) -> Vec<Value> {
                vec![$(erase_part(parts.$index),)* erase_part(parts.$next)]
            }

            fn __values(values: &[Value]) -> Self::Values {
                ($(values[$index].raw.get(),)* values[$next].raw.get())
            }
        }

        tuples!([$(($T $W $index))* ($NextT $NextW $next)] $($rest)*);
    };
}

tuples!([(T0 W0 0)] (T1 W1 1) (T2 W2 2) (T3 W3 3) (T4 W4 4) (T5 W5 5) (T6 W6 6) (T7 W7 7));
