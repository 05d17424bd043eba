//! Converters that need not give a value.

use std::rc::Rc;

use super::step::{Conversion, Step};
use super::{Binding, Converted, Extendable};
use crate::engine::schema::ReadOnly;

impl<T: Clone + 'static, W: Extendable> Binding<T, W> {
    /// Like [`map`](Self::map), for a converter that may leave the target as it is, or have no value for it.
    ///
    /// Until it has given a value, doing nothing shows the fallback.
    ///
    /// ```
    /// # use dprop::prelude::*;
    /// # #[dependency_object]
    /// # pub struct Gauge { #[property] pub reading: f64, #[property] pub needle: f64 }
    /// use dprop::Converted;
    ///
    /// let steady = |reading: f64| if reading.is_nan() { Converted::DoNothing } else { Converted::Value(reading) };
    /// let gauge = Gauge::new();
    /// gauge.bind(Gauge::NEEDLE_PROPERTY, Binding::itself(Gauge::READING_PROPERTY).filter_map(steady))?;
    /// gauge.set_reading(4.0);
    /// gauge.set_reading(f64::NAN);
    /// assert_eq!(gauge.needle(), 4.0);
    /// # Ok::<(), dprop::Error>(())
    /// ```
    #[doc(alias = "DoNothing")]
    pub fn filter_map<U: 'static>(self, forward: impl Fn(T) -> Converted<U> + 'static) -> Binding<U, ReadOnly> {
        self.with_step(Step::Filter { forward: erase(forward), back: None }, false)
    }

    /// Like [`filter_map`](Self::filter_map), in both directions. If `back` gives no value, the target keeps what was
    /// written, and the source what it had.
    pub fn filter_convert<U: Clone + 'static>(
        self,
        forward: impl Fn(T) -> Converted<U> + 'static,
        back: impl Fn(U) -> Converted<T> + 'static,
    ) -> Binding<U, W> {
        let spec = self.into_spec();
        let (step, is_reversible) =
            (Step::Filter { forward: erase(forward), back: Some(erase(back)) }, spec.is_reversible);
        Self::from_spec(spec).with_step(step, is_reversible)
    }
}

fn erase<T: Clone + 'static, U: 'static>(convert: impl Fn(T) -> Converted<U> + 'static) -> Conversion {
    Rc::new(move |value| Ok(convert(value.raw.get()).into_value()))
}
