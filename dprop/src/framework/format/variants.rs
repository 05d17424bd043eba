//! The formats of an enum: `G` and `F` for a variant's name, and `D` and `X` for its number.

use crate::engine::value::Raw;

/// The ability of an enum whose variants' numbers are known.
pub(crate) struct Variants {
    pub number: fn(&Raw) -> Option<i128>,
    pub with_number: fn(i128) -> Option<Raw>,
}

impl Variants {
    /// `None` unless `specifier` asks for a number.
    pub(super) fn print(&self, raw: &Raw, specifier: &str) -> Option<String> {
        let number = (self.number)(raw)?;
        match specifier {
            "D" | "d" => Some(number.to_string()),
            "X" | "x" => {
                Some(format!("{:08X}", i32::try_from(number).map_or(number as u64, |it| u64::from(it as u32))))
            }
            _ => None,
        }
    }

    /// `None` unless `specifier` asks for a number, and `text` is that of a variant.
    pub(super) fn read(&self, text: &str, specifier: &str) -> Option<Raw> {
        match specifier {
            "D" | "d" => (self.with_number)(text.parse().ok()?),
            "X" | "x" => {
                let bits = u64::from_str_radix(text, 16).ok()?;
                let signed = u32::try_from(bits).map_or(bits as i64, |bits| i64::from(bits as i32));
                (self.with_number)(bits.into()).or_else(|| (self.with_number)(signed.into()))
            }
            _ => None,
        }
    }
}
