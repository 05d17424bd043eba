use std::fmt;
use std::rc::Rc;

use super::text_budget::TextBudget;
use crate::Value;
use crate::engine::schema::TypeInfo;
use crate::framework::binding::{Conversion, Step, convert};

type Direction = Rc<dyn Fn(&Value, &str) -> Result<Value, String>>;

/// What the `Converter` of a binding in markup refers to. Give it to the loader as a
/// [constant](super::Loader::constant) or among its [resources](super::Loader::resources).
///
/// Each direction gets the value and the text of the `ConverterParameter`, which is empty if there is none. The value
/// is first converted to the function's own type, as for [`Binding::path`](crate::Binding::path); [`Value`] takes any.
/// The converter of a `MultiBinding` takes a `Vec<Value>`.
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
}

impl Converter {
    /// A converter with no way back. An error breaks the binding's path.
    pub fn new<T: Clone + 'static, U: Clone + 'static>(
        forward: impl Fn(T, &str) -> Result<U, String> + 'static,
    ) -> Self {
        Self { forward: erase(forward), back: None }
    }

    /// Adds the way back.
    #[doc(alias = "ConvertBack")]
    pub fn back<U: Clone + 'static, T: Clone + 'static>(
        self,
        back: impl Fn(U, &str) -> Result<T, String> + 'static,
    ) -> Self {
        Self { back: Some(erase(back)), ..self }
    }

    pub(super) fn is_reversible(&self) -> bool {
        self.back.is_some()
    }

    pub(super) fn into_step(self, parameter: &str, budget: &Rc<TextBudget>) -> Step {
        let with_parameter = |direction: Direction| {
            let parameter = parameter.to_owned();
            move |value: &Value| direction(value, &parameter)
        };
        let back = self.back.map(|back| Rc::new(with_parameter(back)) as Conversion);
        Step::Convert { forward: budget.metered(with_parameter(self.forward)), back }
    }
}

fn erase<T: Clone + 'static, U: Clone + 'static>(
    function: impl Fn(T, &str) -> Result<U, String> + 'static,
) -> Direction {
    let ty = TypeInfo::known::<T>();
    Rc::new(move |value, parameter| {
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
