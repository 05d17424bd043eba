//! What a converter may give in place of a value.

use crate::engine::schema::{Error, ErrorKind, TypeInfo, Value};
use crate::engine::value::Raw;
use crate::engine::value::quote::quoted;

/// The answer of a converter that need not give a value. See [`Binding::filter_map`](super::Binding::filter_map).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Converted<T> {
    /// The converted value.
    Value(T),
    /// The other end keeps the value that it has.
    DoNothing,
    /// There is no value. The target shows the binding's fallback; on the way back, the conversion has failed.
    #[doc(alias = "UnsetValue")]
    Unset,
}

impl<T: 'static> Converted<T> {
    pub(crate) fn into_value(self) -> Value {
        match self {
            Self::Value(value) => Value { raw: Raw::new(value), ty: TypeInfo::known::<T>() },
            Self::DoNothing => Value::new(NoValue::DoNothing),
            Self::Unset => Value::new(NoValue::Unset),
        }
    }
}

/// Stands for the answers that are no value, among values of any type.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum NoValue {
    DoNothing,
    Unset,
}

/// How "do nothing" leaves the steps of a binding. Nothing else on a path gives this kind, and nobody is shown it.
pub(super) fn do_nothing() -> Error {
    Error::new(ErrorKind::Rejected, "the converter does nothing")
}

pub(super) fn is_do_nothing(error: &Error) -> bool {
    error.kind() == ErrorKind::Rejected
}

/// What a converter's answer means on the way to the target.
pub(super) fn forward_answer(answer: Value) -> Result<Value, Option<Error>> {
    match answer.get() {
        None => Ok(answer),
        Some(NoValue::DoNothing) => Err(Some(do_nothing())),
        Some(NoValue::Unset) => Err(None),
    }
}

/// What its answer to `written` means on the way back.
pub(super) fn back_answer(answer: Value, written: &Value) -> Result<Value, Error> {
    let unset = || Error::new(ErrorKind::Conversion, format!("the converter has no value for {}", quoted(written)));
    forward_answer(answer).map_err(|error| error.unwrap_or_else(unset))
}
