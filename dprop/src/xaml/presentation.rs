//! The steps that a binding in markup takes between a value and its text.

use std::rc::Rc;

use super::limits;
use super::text_budget::TextBudget;
use super::wrapped::opened;
use crate::engine::schema::{Error, ErrorKind, Value};
use crate::framework::binding::{AskCulture, AskInput, TextStep, print};
use crate::framework::format::{Culture, Format, Kind};

/// `TargetNullValue` and `StringFormat`. Only a value that is there is formatted.
pub(super) struct Presentation {
    pub for_null: Option<Value>,
    pub format: Option<Format>,
    pub follows_converter: bool,
    pub budget: Rc<TextBudget>,
}

impl TextStep for Presentation {
    fn forward(&self, value: &Value, culture: AskCulture<'_>) -> Result<Value, Error> {
        let shown = match (&self.for_null, &self.format) {
            (Some(substitute), _) if opened(value).is_none() => Ok(substitute.clone()),
            (_, Some(format)) => {
                let culture = culture();
                self.budget.charge(format.specifier_bytes());
                self.budget.run(value, &|value| match print(format, value, culture.as_ref())? {
                    Some(text) => Ok(Value::new(text)),
                    None => self.budget.refuse(limits::FORMATTED_TEXT),
                })
            }
            _ => Ok(value.clone()),
        };
        shown.map_err(|cause| Error::new(ErrorKind::Conversion, cause))
    }

    fn back(&self, value: Value, input: AskInput<'_>, culture: AskCulture<'_>) -> Result<Value, Error> {
        let Some(text) = opened(&value).and_then(|text| text.get::<String>()) else { return Ok(value) };
        let culture = culture();
        // As in WPF, text around a field with no specifier is not taken off again.
        let format = self.format.as_ref().filter(|format| !(format.has_no_specifier() && culture.is_some()));
        match (format, self.follows_converter) {
            (Some(format), false) => read(format, &text, input(), culture).unwrap_or(Ok(value)),
            (Some(format), true) => Ok(for_converter(format, &text, input(), culture).unwrap_or(value)),
            (None, true) if culture.is_some() => {
                Ok(for_converter(&Format::new("")?, &text, input(), culture).unwrap_or(value))
            }
            (None, _) => Ok(value),
        }
    }
}

/// Reads `text` as the type of `shown`, the value that it was made from. `None` if that has no type to go by.
fn read(format: &Format, text: &str, shown: Option<Value>, culture: Option<Culture>) -> Option<Result<Value, Error>> {
    let shown = shown?;
    let old = opened(&shown);
    let ty = if shown.ty.core().is::<crate::DataContext>() { old.as_ref()?.ty } else { shown.ty };
    let old = old.filter(|old| old.ty.id == ty.core().id);
    Some(format.read_value(text, ty, old.as_ref().map(|old| &old.raw), culture.as_ref()))
}

/// A converter may understand more than the format does, so it gets text that does not read as it was typed. It gets a
/// number as text too, in Rust's spelling.
fn for_converter(format: &Format, text: &str, shown: Option<Value>, culture: Option<Culture>) -> Option<Value> {
    let value = read(format, text, shown, culture)?.ok()?;
    match Kind::of(value.ty.core()) {
        Kind::Date(_) | Kind::Duration(_) => Some(value),
        _ => Some(Value::new(value.to_text().unwrap_or_default())),
    }
}
