//! Between a value of some numeric type and its digits.

use super::decimal::Decimal;
use crate::engine::schema::{TypeInfo, Value};
use crate::engine::value::Raw;

/// One of Rust's own numeric types.
pub(crate) struct NumberType {
    pub(super) width: Width,
    /// As Rust writes it; a float with an exponent.
    write: fn(&Raw) -> String,
    parse: fn(&str) -> Option<Raw>,
    pub(super) bounds: fn() -> [Raw; 2],
}

#[derive(Clone, Copy)]
pub(super) enum Width {
    Integer {
        bits: u32,
        is_signed: bool,
    },
    /// With the digits that it always keeps.
    Float(usize),
}

impl NumberType {
    pub fn of(ty: &TypeInfo) -> Option<&'static Self> {
        macro_rules! one_of {
            ($format:literal: $($number:ty = $width:expr),*) => {$(
                if ty.is::<$number>() {
                    return Some(&Self {
                        width: $width,
                        write: |raw| format!($format, raw.get::<$number>()),
                        parse: |text| text.parse::<$number>().ok().map(Raw::new),
                        bounds: || [<$number>::MIN, <$number>::MAX].map(Raw::new),
                    });
                }
            )*};
        }
        macro_rules! integers {
            ($($int:ty)*) => {
                one_of!("{}": $($int = Width::Integer { bits: <$int>::BITS, is_signed: <$int>::MIN != 0 }),*)
            };
        }
        one_of!("{:e}": f64 = Width::Float(15), f32 = Width::Float(7));
        integers!(i32 i64 u32 u64 usize isize u8 u16 i8 i16 i128 u128);
        None
    }

    /// `None` for NaN and the infinities.
    pub(super) fn digits(&self, raw: &Raw) -> Option<Decimal> {
        Decimal::parse(&(self.write)(raw))
    }

    pub(super) fn value(&self, number: &Decimal) -> Result<Raw, String> {
        let raw = match self.width {
            Width::Float(_) => (self.parse)(&number.to_scientific()).filter(|raw| self.digits(raw).is_some()),
            Width::Integer { .. } if !number.is_whole() => return Err("it is not a whole number".to_owned()),
            Width::Integer { .. } => number.to_plain().and_then(|text| (self.parse)(&text)),
        };
        raw.ok_or_else(|| "it is out of range".to_owned())
    }

    /// NaN or an infinity, if the type has them.
    pub(super) fn special(&self, float: f64) -> Option<Raw> {
        (self.parse)(&float.to_string())
    }
}

pub(super) fn float_in(value: &Value) -> Option<f64> {
    value.get::<f64>().or_else(|| value.get::<f32>().map(f64::from))
}
