//! The steps of a binding that make or read text, and so depend on a culture.

use std::rc::Rc;

use super::context::typed_source;
use super::node::Node;
use crate::engine::pipeline::Tracker;
use crate::engine::schema::{Error, ErrorKind, TypeInfo, Value};
use crate::engine::store::DependencyObject;
use crate::framework::format::{Culture, Format, Kind};

/// Where a binding's culture comes from. It is looked up, and watched, only when text needs it.
#[derive(Clone, Copy)]
pub(crate) struct Language<'a> {
    pub(super) own: &'a Option<Culture>,
    pub(super) target: &'a DependencyObject,
}

impl Language<'_> {
    pub fn culture(self, tracker: &mut Tracker<'_>) -> Option<Culture> {
        self.own.clone().or_else(|| tracker.read(self.target, Culture::LANGUAGE_PROPERTY.erase()).get())
    }
}

/// Gives the binding's culture.
pub(crate) type AskCulture<'a> = &'a mut dyn FnMut() -> Option<Culture>;

/// Gives the value that goes into a step from the source's side, unless the path is broken.
pub(crate) type AskInput<'a> = &'a dyn Fn() -> Option<Value>;

pub(crate) trait TextStep {
    fn forward(&self, value: &Value, culture: AskCulture<'_>) -> Result<Value, Error>;

    fn back(&self, value: Value, _input: AskInput<'_>, _culture: AskCulture<'_>) -> Result<Value, Error> {
        Ok(value)
    }
}

/// What is inside an `Option` or a data context, unless that is empty.
pub(crate) fn opened(value: &Value) -> Option<Value> {
    Node::Value(value.clone()).opened().map(Node::into_value)
}

/// A `Vec<Value>` has a value for each field. `None` if the text would be too long.
pub(crate) fn print(format: &Format, value: &Value, culture: Option<&Culture>) -> Result<Option<String>, String> {
    let values = value.get::<Vec<Value>>().unwrap_or_else(|| vec![value.clone()]);
    format.print_values(&values.iter().map(|value| opened(value).map(typed_source)).collect::<Vec<_>>(), culture)
}

/// The step of [`Binding::format`](super::Binding::format).
pub(super) struct Formatting {
    format: Result<Format, Error>,
    ty: &'static TypeInfo,
}

impl Formatting {
    pub fn step(format: &str, ty: &'static TypeInfo) -> Rc<dyn TextStep> {
        Rc::new(Self { format: Format::new(format), ty })
    }

    fn format(&self) -> Result<&Format, Error> {
        self.format.as_ref().map_err(Error::clone)
    }
}

impl TextStep for Formatting {
    fn forward(&self, value: &Value, culture: AskCulture<'_>) -> Result<Value, Error> {
        let text = print(self.format()?, value, culture().as_ref()).and_then(|text| text.ok_or_else(Format::too_long));
        text.map(Value::new).map_err(|cause| Error::new(ErrorKind::Conversion, cause))
    }

    fn back(&self, value: Value, input: AskInput<'_>, culture: AskCulture<'_>) -> Result<Value, Error> {
        // Only these have parts that the text may leave out, so only they are worth running a converter for.
        let has_parts = matches!(Kind::of(self.ty.core()), Kind::Date(_) | Kind::Duration(_));
        let old = has_parts.then(input).flatten().and_then(|old| old.core());
        let text: String = value.raw.get();
        self.format()?.read_value(&text, self.ty, old.as_ref().map(|old| &old.raw), culture().as_ref())
    }
}
