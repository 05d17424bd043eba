//! [`FromXaml`] for the standard library's types.

use super::derived::{split, xaml_fields, xaml_variant};
use super::from_xaml::FromXaml;
use crate::xaml::syntax::is_space;

/// How many device-independent pixels each unit of length is.
const UNITS: [(&str, f64); 4] = [("px", 1.0), ("in", 96.0), ("cm", 96.0 / 2.54), ("pt", 96.0 / 72.0)];

impl FromXaml for String {
    fn from_xaml(text: &str) -> Result<Self, String> {
        Ok(text.to_owned())
    }
}

/// `True` or `False`, in any case.
impl FromXaml for bool {
    fn from_xaml(text: &str) -> Result<Self, String> {
        xaml_variant(text, &["True", "False"]).map(|index| index == 0)
    }
}

impl FromXaml for char {
    fn from_xaml(text: &str) -> Result<Self, String> {
        text.parse().or_else(|_| text.trim().parse()).map_err(|_| "expected one character".to_owned())
    }
}

/// A number, which may end in `px`, `in`, `cm` or `pt`; `Infinity`; or `Auto`, which is NaN.
impl FromXaml for f64 {
    fn from_xaml(text: &str) -> Result<Self, String> {
        let text = text.trim().to_ascii_lowercase();
        if text == "auto" {
            return Ok(Self::NAN);
        }
        let with_unit = UNITS.iter().find_map(|&(unit, scale)| Some((text.strip_suffix(unit)?.trim_end(), scale)));
        let (digits, scale) = with_unit.unwrap_or((&text, 1.0));
        let number = digits.parse::<Self>().map_err(|_| "expected a number, such as 1.5".to_owned())? * scale;
        if number.is_infinite() && !digits.contains("inf") {
            Err("the number is too large".to_owned())
        } else {
            Ok(number)
        }
    }
}

/// As for `f64`.
impl FromXaml for f32 {
    fn from_xaml(text: &str) -> Result<Self, String> {
        let wide = f64::from_xaml(text)?;
        let narrow = wide as Self;
        if wide.is_finite() && narrow.is_infinite() { Err("the number is too large".to_owned()) } else { Ok(narrow) }
    }
}

macro_rules! integers {
    ($($int:ty)*) => {$(
        /// In decimal, or in hexadecimal after `0x` or `#`.
        impl FromXaml for $int {
            fn from_xaml(text: &str) -> Result<Self, String> {
                let (digits, radix) = with_radix(text);
                Self::from_str_radix(digits, radix)
                    .map_err(|_| format!("expected a whole number from {} to {}", Self::MIN, Self::MAX))
            }
        }
    )*};
}

integers!(i8 i16 i32 i64 isize u8 u16 u32 u64 usize);

fn with_radix(text: &str) -> (&str, u32) {
    let text = text.trim();
    ["0x", "0X", "#"].iter().find_map(|mark| text.strip_prefix(mark)).map_or((text, 10), |digits| (digits, 16))
}

/// Empty text is `None`.
impl<T: FromXaml> FromXaml for Option<T> {
    const __IS_STANDARD: bool = true;

    fn from_xaml(text: &str) -> Result<Self, String> {
        if text.chars().all(is_space) {
            return Ok(None);
        }
        T::from_xaml(text).map(Some).or_else(|cause| if text.trim().is_empty() { Ok(None) } else { Err(cause) })
    }
}

/// Any number of items, with commas or spaces between.
impl<T: FromXaml> FromXaml for Vec<T> {
    const __IS_STANDARD: bool = true;

    fn from_xaml(text: &str) -> Result<Self, String> {
        split(text)?.into_iter().map(T::from_xaml).collect()
    }
}

/// Like a derived struct.
impl<T: FromXaml, const N: usize> FromXaml for [T; N] {
    const __IS_STANDARD: bool = true;

    fn from_xaml(text: &str) -> Result<Self, String> {
        let items = xaml_fields::<N>(text)?.into_iter().map(T::from_xaml).collect::<Result<Vec<_>, _>>()?;
        items.try_into().map_err(|_| format!("expected {N} values"))
    }
}

/// Like a derived struct.
impl<A: FromXaml, B: FromXaml> FromXaml for (A, B) {
    const __IS_STANDARD: bool = true;

    fn from_xaml(text: &str) -> Result<Self, String> {
        let [a, b] = xaml_fields(text)?;
        Ok((A::from_xaml(a)?, B::from_xaml(b)?))
    }
}

/// Reads a thickness as left, top, right and bottom: one number for all sides, two for left and right and for top and
/// bottom, or all four.
///
/// ```
/// assert_eq!(dprop::xaml::parse_thickness("5,10"), Ok([5.0, 10.0, 5.0, 10.0]));
/// ```
///
/// # Errors
/// If there is another count of numbers, or something that is not one.
pub fn parse_thickness(text: &str) -> Result<[f64; 4], String> {
    FromXaml::from_xaml(text)
}
