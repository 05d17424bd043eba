//! The conversions that a text path makes by itself, since the compiler has not matched its type to the target's.

use super::node::Node;
use super::{DataContext, Items};
use crate::engine::schema::{Error, ErrorKind, TypeInfo, Value};
use crate::engine::value::Raw;

/// `None` if `value` is an empty `Option` or context, and `ty` cannot be empty.
pub(crate) fn convert(value: &Value, ty: &'static TypeInfo) -> Result<Option<Value>, Error> {
    if let Some(raw) = value.cast(ty) {
        return Ok(Some(Value { raw, ty }));
    }
    if ty.is::<DataContext>() {
        return Ok(Some(Value { raw: Raw::new(DataContext::new(value.clone())), ty }));
    }
    let opened = Node::Value(value.clone()).opened().map(Node::into_value);
    let Some(core) = opened else {
        let none = ty.option.map(|option| (option.wrap)(None));
        return Ok(none.or_else(|| ty.is::<String>().then(|| Raw::new(String::new()))).map(|raw| Value { raw, ty }));
    };
    let raw = match core.cast(ty) {
        Some(raw) => raw,
        None => ty.wrap_core(convert_core(&core, ty.core())?),
    };
    Ok(Some(Value { raw, ty }))
}

fn convert_core(value: &Value, ty: &TypeInfo) -> Result<Raw, Error> {
    if let Some(items) = Items::in_value(value).filter(|_| ty.is::<Items>()) {
        return Ok(Raw::new(items));
    }
    let failed =
        |cause: String| Error::new(ErrorKind::Conversion, format!("cannot read {value:?} as {}: {cause}", ty.name()));
    if let Some(number) = value.get::<f32>().filter(|_| ty.is::<f64>()) {
        return Ok(Raw::new(f64::from(number)));
    }
    // Numbers go through their text, which fails exactly where an integer has no room for them.
    let goes_through_text = value.is::<String>() || ty.is::<String>() || (is_number(value.ty) && is_number(ty));
    let text = rounded(value, ty).map(|whole| format!("{whole:.0}")).or_else(|| value.to_text());
    match (text.filter(|_| goes_through_text), ty.parse) {
        (Some(text), Some(parse)) if is_number(value.ty) && is_number(ty) => {
            parse(&text).map_err(|_| failed("it is out of range".to_owned()))
        }
        (Some(text), Some(parse)) => parse(if ty.is::<String>() { &text } else { text.trim() }).map_err(failed),
        _ => {
            let hint = if ty.is::<String>() { ", which has no `Display`" } else { "" };
            Err(Error::new(
                ErrorKind::WrongType,
                format!("needs {}, but {value:?} is {}{hint}", ty.name(), value.kind()),
            ))
        }
    }
}

/// The whole number that a fraction becomes if `ty` is an integer. As in .NET, a half goes to the even one.
pub(crate) fn rounded(value: &Value, ty: &TypeInfo) -> Option<f64> {
    let number = value.get::<f64>().or_else(|| value.get::<f32>().map(f64::from))?;
    let is_integer = is_number(ty) && !ty.is::<f64>() && !ty.is::<f32>();
    // Adding zero turns -0 into 0, which an unsigned type can read.
    (is_integer && number.fract().abs() > 0.0).then(|| number.round_ties_even() + 0.0)
}

fn is_number(ty: &TypeInfo) -> bool {
    macro_rules! is_any_of {
        ($($number:ty)*) => { $(ty.is::<$number>())||* };
    }
    is_any_of!(f64 f32 i8 i16 i32 i64 isize u8 u16 u32 u64 usize)
}
