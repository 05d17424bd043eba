//! The methods of [`Binding`] that say how a value is checked on its way back, and how long it waits.

use std::fmt::Display;
use std::rc::Rc;
use std::time::Duration;

use super::options::broken_rule;
use super::step::Step;
use super::text::{AskCulture, AskInput, TextStep};
use super::{Binding, Extendable, Reversible};
use crate::engine::schema::{Error, UpdateSource, Value};

impl<T, W> Binding<T, W> {
    /// Shows in the target's [`Validation`](crate::Validation) whatever is wrong with the value: it does not convert,
    /// the source refuses it, or the source [lists errors](crate::BindingSource::errors_of) for it.
    ///
    /// A value that does not get into the source then stays on the target. Writing it is no error and no diagnostic.
    #[doc(alias = "ValidatesOnDataErrors", alias = "ValidatesOnExceptions", alias = "ValidatesOnNotifyDataErrors")]
    pub fn validate(self) -> Self {
        let mut spec = self.into_spec();
        let options = spec.options_mut();
        (options.validates, options.shows_source_errors) = (true, true);
        Self::from_spec(spec)
    }

    /// Keeps a written value from the source unless `check` passes it, and [validates](Self::validate).
    ///
    /// The rule sees the value as it is at this point of the binding: a number before a [`format`](Self::format), and
    /// text after it. It comes after the path's last link. Values that come from the source are not checked.
    ///
    /// ```
    /// use dprop::Binding;
    ///
    /// let adult = |age: &u8| if *age >= 18 { Ok(()) } else { Err("Too young") };
    /// let text = Binding::path("Age").rule(adult).format("D").two_way();
    /// ```
    #[doc(alias = "ValidationRule")]
    pub fn rule<E: Display>(self, check: impl Fn(&T) -> Result<(), E> + 'static) -> Self
    where
        T: Clone + 'static,
        W: Reversible + Extendable,
    {
        let rule = RuleStep(move |value: &Value| check(&value.raw.get()).map_err(|message| message.to_string()));
        let mut spec = self.into_spec();
        spec.steps.push(Step::Text(Rc::new(rule)));
        spec.steps_after_fallback += usize::from(spec.fallback.is_some());
        Self::from_spec(spec).validate()
    }

    /// Sends a written value once the [`Clock`](crate::Clock) has moved on by `delay` with no further write, or when
    /// the target loses the focus. It sets [`update_source`](Self::update_source) to `PropertyChanged`.
    pub fn delay(self, delay: Duration) -> Self
    where
        W: Reversible,
    {
        let mut spec = self.update_source(UpdateSource::PropertyChanged).into_spec();
        spec.options_mut().delay = delay;
        Self::from_spec(spec)
    }
}

struct RuleStep<F>(F);

impl<F: Fn(&Value) -> Result<(), String>> TextStep for RuleStep<F> {
    fn forward(&self, value: &Value, _: AskCulture<'_>) -> Result<Value, Error> {
        Ok(value.clone())
    }

    fn back(&self, value: Value, _: AskInput<'_>, _: AskCulture<'_>) -> Result<Value, Error> {
        self.0(&value).map(|()| value).map_err(broken_rule)
    }
}
