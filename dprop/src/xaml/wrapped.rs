//! Looking into a value that an `Option` or a data context may wrap.

pub(super) use crate::framework::binding::opened;
use crate::{DataContext, Value};

/// How many bytes of text it holds; 0 for anything but text. Nothing is copied to find out.
pub(super) fn text_length(value: &Value) -> usize {
    if value.is::<String>() {
        value.raw.with(String::len)
    } else if value.is::<Option<String>>() {
        value.raw.with(|text: &Option<String>| text.as_ref().map_or(0, String::len))
    } else if value.is::<Vec<Value>>() {
        value.raw.with(|inputs: &Vec<Value>| inputs.iter().map(text_length).sum())
    } else if value.is::<DataContext>() {
        opened(value).filter(Value::is::<String>).map_or(0, |text| text_length(&text))
    } else {
        0
    }
}
