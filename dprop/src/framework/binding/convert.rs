//! The conversions that a text path makes by itself, since the compiler has not matched its type to the target's.

use super::items::AsItems;
use super::{DataContext, Items};
use crate::engine::error::{Error, ErrorKind};
use crate::engine::value::{Raw, TypeInfo, Value};

/// `None` if `value` is an empty `Option` or context, and `ty` cannot be empty.
pub(crate) fn convert(value: &Value, ty: &'static TypeInfo) -> Result<Option<Value>, Error> {
    if let Some(raw) = value.cast(ty) {
        return Ok(Some(Value { raw, ty }));
    }
    if ty.is::<DataContext>() {
        return Ok(Some(Value { raw: Raw::new(DataContext::new(value.clone())), ty }));
    }
    let opened = super::origin::Node::Value(value.clone()).opened().map(super::origin::Node::into_value);
    let Some(core) = opened else { return Ok(ty.option.map(|option| Value { raw: (option.wrap)(None), ty })) };
    let raw = match core.cast(ty) {
        Some(raw) => raw,
        None => ty.wrap_core(convert_core(&core, ty.core())?),
    };
    Ok(Some(Value { raw, ty }))
}

fn convert_core(value: &Value, ty: &TypeInfo) -> Result<Raw, Error> {
    if let Some(as_items) = value.ty.ability::<AsItems>().filter(|_| ty.is::<Items>()) {
        return Ok(Raw::new(as_items.0(&value.raw)));
    }
    let failed =
        |cause: String| Error::new(ErrorKind::Conversion, format!("cannot read {value:?} as {}: {cause}", ty.name()));
    if let Some(number) = value.get::<f32>().filter(|_| ty.is::<f64>()) {
        return Ok(Raw::new(f64::from(number)));
    }
    // Numbers go through their text, which fails exactly where an integer would lose something.
    let goes_through_text = value.is::<String>() || ty.is::<String>() || (is_number(value.ty) && is_number(ty));
    match (value.to_text().filter(|_| goes_through_text), ty.parse) {
        (Some(text), Some(parse)) => parse(if ty.is::<String>() { &text } else { text.trim() }).map_err(failed),
        _ => Err(Error::new(
            ErrorKind::WrongType,
            format!("needs {}, but {value:?} is {}", ty.name(), value.type_name()),
        )),
    }
}

fn is_number(ty: &TypeInfo) -> bool {
    macro_rules! is_any_of {
        ($($number:ty)*) => { $(ty.is::<$number>())||* };
    }
    is_any_of!(f64 f32 i8 i16 i32 i64 isize u8 u16 u32 u64 usize)
}
