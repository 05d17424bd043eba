use std::any::TypeId;
use std::fmt;
use std::rc::Rc;

use super::text_budget::TextBudget;
use crate::Value;
use crate::engine::schema::TypeInfo;
use crate::framework::binding::{Conversion, NoValue, Step, convert, opened};

type Direction = Rc<dyn Fn(&Value, &str) -> Result<Value, String>>;

/// What the `Converter` of a binding in markup refers to. Give it to the loader as a
/// [constant](super::Loader::constant) or among its [resources](super::Loader::resources).
///
/// Each direction gets the value and the text of the `ConverterParameter`, which is empty if there is none. The value
/// is first converted to the function's own type, as for [`Binding::path`](crate::Binding::path); [`Value`] takes any.
///
/// The converter of a `MultiBinding` takes a `Vec<Value>`, or a `Vec<Option<Value>>` if it wants to run while an input
/// is broken. Its way back gives a `Vec<Value>`, with a value for each input in turn.
///
/// ```
/// use dprop::xaml::{Converter, Loader};
///
/// let not = |value: bool, _: &str| Ok(!value);
/// let loader = Loader::new().constant("NotConverter", Converter::new(not).back(not));
/// ```
#[derive(Clone)]
#[doc(alias = "IValueConverter", alias = "IMultiValueConverter")]
#[must_use]
pub struct Converter {
    forward: Direction,
    back: Option<Direction>,
    takes_gaps: bool,
    /// Whether a direction gives a `Value`, which may be a `NoValue`.
    may_give_none: bool,
}

impl Converter {
    /// A converter with no way back. An error breaks the binding's path.
    pub fn new<T: Clone + 'static, U: Clone + 'static>(
        forward: impl Fn(T, &str) -> Result<U, String> + 'static,
    ) -> Self {
        Self { forward: erase(forward), back: None, takes_gaps: is::<T, WithGaps>(), may_give_none: is::<U, Value>() }
    }

    /// Adds the way back.
    #[doc(alias = "ConvertBack")]
    pub fn back<U: Clone + 'static, T: Clone + 'static>(
        self,
        back: impl Fn(U, &str) -> Result<T, String> + 'static,
    ) -> Self {
        Self { back: Some(erase(back)), may_give_none: self.may_give_none || is::<T, Value>(), ..self }
    }

    /// What a direction that gives a [`Value`] answers to leave the other end as it is. On the way back from a
    /// `MultiBinding` it can also stand for one input.
    ///
    /// ```
    /// use dprop::{Value, xaml::Converter};
    ///
    /// // For radio buttons: the one that is unchecked has nothing to say.
    /// let is_choice = Converter::new(|chosen: String, choice| Ok(chosen == choice))
    ///     .back(|is_checked: bool, choice| Ok(if is_checked { Value::new(choice.to_owned()) } else { Converter::do_nothing() }));
    /// ```
    #[doc(alias = "DoNothing")]
    pub fn do_nothing() -> Value {
        Value::new(NoValue::DoNothing)
    }

    /// What it answers if it has no value. The target shows the binding's `FallbackValue`, with no diagnostic; on the
    /// way back, the conversion has failed.
    #[doc(alias = "UnsetValue")]
    pub fn unset() -> Value {
        Value::new(NoValue::Unset)
    }

    /// It gives a variant's name, since the type is the toolkit's.
    pub(super) fn bool_to_visibility() -> Self {
        let name = |value: Value| value.to_text().unwrap_or_else(|| format!("{value:?}"));
        Self::new(|is_shown: Option<bool>, _| Ok(if is_shown == Some(true) { "Visible" } else { "Collapsed" }))
            .back(move |visibility: Value, _| Ok(opened(&visibility).map(name).is_some_and(|name| name == "Visible")))
    }

    pub(super) fn takes_gaps(&self) -> bool {
        self.takes_gaps
    }

    pub(super) fn is_reversible(&self) -> bool {
        self.back.is_some()
    }

    /// A converter that may be given an empty context need not be able to take one: it then has no value.
    pub(super) fn into_step(self, parameter: &str, takes_empty_context: bool, budget: &Rc<TextBudget>) -> Step {
        let with_parameter = |direction: Direction| {
            let parameter = parameter.to_owned();
            move |value: &Value| direction(value, &parameter)
        };
        let back = self.back.map(|back| Rc::new(with_parameter(back)) as Conversion);
        let forward = with_parameter(self.forward);
        let forward = budget.metered(move |value| match forward(value) {
            Err(_) if takes_empty_context && opened(value).is_none() => Ok(Self::unset()),
            answer => answer,
        });
        if self.may_give_none || takes_empty_context {
            Step::Filter { forward, back }
        } else {
            Step::Convert { forward, back }
        }
    }
}

type WithGaps = Vec<Option<Value>>;

fn is<A: 'static, B: 'static>() -> bool {
    TypeId::of::<A>() == TypeId::of::<B>()
}

fn with_gaps(inputs: &Value) -> Option<Value> {
    let gap = |input: Value| Some(input).filter(|input| !input.is::<NoValue>());
    Some(Value::new(inputs.get::<Vec<Value>>()?.into_iter().map(gap).collect::<WithGaps>()))
}

fn erase<T: Clone + 'static, U: Clone + 'static>(
    function: impl Fn(T, &str) -> Result<U, String> + 'static,
) -> Direction {
    let ty = TypeInfo::known::<T>();
    Rc::new(move |value, parameter| {
        let inputs = is::<T, WithGaps>().then(|| with_gaps(value)).flatten();
        let value = inputs.as_ref().unwrap_or(value);
        let input = match (value as &dyn std::any::Any).downcast_ref::<T>() {
            Some(erased) => erased.clone(),
            None => {
                let hint = if value.is::<Vec<Value>>() {
                    "; the converter of a MultiBinding takes a `Vec<Value>`"
                } else {
                    ""
                };
                let converted = convert(value, ty).map_err(|error| format!("{error}{hint}"))?;
                converted.ok_or_else(|| format!("it needs {}, but there is no value", ty.name()))?.raw.get()
            }
        };
        function(input, parameter).map(Value::new)
    })
}

impl fmt::Debug for Converter {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Converter").field("is_reversible", &self.is_reversible()).finish_non_exhaustive()
    }
}
