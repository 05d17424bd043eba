//! The conversions that a text path makes by itself, since the compiler has not matched its type to the target's.

use super::context::typed_source;
use super::text::{AskCulture, opened};
use super::{DataContext, Items};
use crate::engine::schema::{Error, ErrorKind, TypeInfo, Value};
use crate::engine::value::Raw;
use crate::engine::value::quote::{one_line, quoted};
use crate::framework::format::{Kind, Specifier, lacks_display};

/// `None` if `value` is an empty `Option` or context, and `ty` cannot be empty.
pub(crate) fn convert(value: &Value, ty: &'static TypeInfo) -> Result<Option<Value>, Error> {
    convert_by(value, ty, convert_core)
}

/// Like [`convert`], between the two ends of a binding. `old` is the value that the result is to replace.
pub(crate) fn convert_bound(
    value: &Value,
    ty: &'static TypeInfo,
    old: Option<&Value>,
    culture: AskCulture<'_>,
) -> Result<Option<Value>, Error> {
    convert_by(value, ty, |value, ty| {
        if value.is::<String>() && Kind::of(ty).is_cultural() {
            let (text, old) = (value.raw.get::<String>(), old.and_then(Value::core).map(|old| old.raw));
            return Specifier::default()
                .read(&text, ty, old.as_ref(), culture().as_ref())
                .map_err(|cause| unreadable(value, ty, &cause));
        }
        if ty.is::<String>() && Kind::of(value.ty).is_cultural() {
            let text = Specifier::default().print(value, culture().as_ref());
            return text.map(Raw::new).map_err(|cause| unreadable(value, ty, &cause));
        }
        match value.get::<bool>() {
            Some(flag) if is_number(ty) => convert_core(&Value::new(u8::from(flag)), ty),
            None if is_number(value.ty) && ty.is::<bool>() => {
                Ok(Raw::new(convert_core(value, TypeInfo::known::<f64>())?.get::<f64>() != 0.0))
            }
            _ => convert_core(value, ty),
        }
    })
}

/// Looks through `Option`s and contexts, and leaves the rest to `convert_core`.
fn convert_by(
    value: &Value,
    ty: &'static TypeInfo,
    convert_core: impl FnOnce(&Value, &'static TypeInfo) -> Result<Raw, Error>,
) -> Result<Option<Value>, Error> {
    if let Some(raw) = value.cast(ty) {
        return Ok(Some(Value { raw, ty }));
    }
    if ty.is::<DataContext>() {
        return Ok(Some(Value { raw: Raw::new(DataContext::new(value.clone())), ty }));
    }
    let Some(core) = opened(value).map(typed_source) else {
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
    let failed = |cause: String| unreadable(value, ty, &cause);
    if let Some(number) = value.get::<f32>().filter(|_| ty.is::<f64>()) {
        return Ok(Raw::new(f64::from(number)));
    }
    if ty.is::<f32>() && value.get::<f64>().is_some_and(|wide| wide.is_finite() && (wide as f32).is_infinite()) {
        return Err(failed("it is out of range".to_owned()));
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
            let hint = if ty.is::<String>() { format!(": {}", lacks_display(value.ty)) } else { String::new() };
            let cause = format!("needs {}, but {} is {}{hint}", ty.name(), quoted(value), value.kind());
            Err(Error::new(ErrorKind::WrongType, cause))
        }
    }
}

fn unreadable(value: &Value, ty: &TypeInfo, cause: &str) -> Error {
    Error::new(ErrorKind::Conversion, one_line(cause)).within(format_args!(
        "cannot read {} as {}",
        quoted(value),
        ty.name()
    ))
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
