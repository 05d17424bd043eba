//! Telling when a value that the source has taken stays on the target as it was written.

use crate::engine::schema::{TypeInfo, Value};
use crate::engine::value::Raw;

pub(super) fn is_text(ty: &'static TypeInfo) -> bool {
    ty.core().is::<String>()
}

/// Whether one key can turn the text `old` into `new`: at most one character goes, and at most one comes.
pub(super) fn is_keystroke(old: &Value, new: &Value) -> bool {
    let text = |value: &Value| value.core().and_then(|text| text.get::<String>()).unwrap_or_default();
    let (old, new) = (text(old), text(new));
    let same: usize = old.chars().zip(new.chars()).take_while(|(a, b)| a == b).map(|(a, _)| a.len_utf8()).sum();
    let rests = [&old, &new].map(|text| [&text[same..], without_first(&text[same..])]);
    rests[0].iter().any(|rest| rests[1].contains(rest))
}

fn without_first(text: &str) -> &str {
    text.strip_prefix(|_| true).unwrap_or(text)
}

/// Whether a number was read back with no more than the error of a narrower float, or of a converter's arithmetic.
pub(super) fn is_rounding_error(ty: &'static TypeInfo, written: &Raw, read: &Raw) -> bool {
    let number = |raw: &Raw| Value { raw: raw.clone(), ty }.core()?.get::<f64>();
    let (Some(written), Some(read)) = (number(written), number(read)) else { return false };
    let has_lost_fraction = read.fract() == 0.0 && written.fract() != 0.0;
    written != read && written as f32 == read as f32 && read.is_finite() && !has_lost_fraction
}
