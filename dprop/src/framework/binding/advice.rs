//! Errors in words for the person who typed the value.

use crate::engine::schema::{Error, ErrorKind, TypeInfo, Value};
use crate::framework::format::Kind;

/// For a check that has panicked.
pub(super) const UNCHECKED: &str = "This value could not be checked";

/// Why `written` is no `ty`. The program's own types have their own words.
pub(crate) fn for_conversion(written: &Value, ty: &'static TypeInfo, failure: &Error) -> String {
    match Kind::of(ty.core()) {
        Kind::Number(_) => for_number(written, ty.core()),
        Kind::Date(_) => "Enter a valid date or time".to_owned(),
        Kind::Duration(_) => "Enter a length of time".to_owned(),
        Kind::Bool => "Enter true or false".to_owned(),
        _ => failure.cause().to_owned(),
    }
}

fn for_number(written: &Value, ty: &TypeInfo) -> String {
    let text = written.to_text().unwrap_or_default();
    let digits = text.trim().strip_prefix(['-', '+']).unwrap_or(text.trim());
    let is_whole = !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit());
    match integer_range(ty) {
        Some((least, most)) if is_whole => format!("Enter a whole number from {least} to {most}"),
        Some(_) => "Enter a whole number".to_owned(),
        None => "Enter a number".to_owned(),
    }
}

fn integer_range(ty: &TypeInfo) -> Option<(i128, u128)> {
    macro_rules! range_among {
        ($($integer:ty)*) => {
            None$(.or(ty.is::<$integer>().then_some((<$integer>::MIN as i128, <$integer>::MAX as u128))))*
        };
    }
    range_among!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize)
}

/// `None` if the fault is the program's, such as a source that is read-only.
pub(super) fn for_refusal(refusal: &Error) -> Option<String> {
    match refusal.kind() {
        ErrorKind::Source => Some(refusal.cause().to_owned()),
        ErrorKind::ReadOnly | ErrorKind::WrongType | ErrorKind::WrongClass => None,
        _ => Some("This value is not allowed".to_owned()),
    }
}
