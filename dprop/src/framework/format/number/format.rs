//! A numeric format, applied to a value.

use super::custom::Custom;
use super::decimal::Decimal;
use super::standard::{Standard, is_standard};
use super::types::{NumberType, Width, float_in};
use crate::engine::schema::{TypeInfo, Value};
use crate::engine::value::Raw;
use crate::framework::format::symbols::NumberSymbols;

pub(in crate::framework::format) enum NumberFormat {
    Standard(Standard),
    Custom(Box<Custom>),
}

impl NumberFormat {
    pub fn parse(text: &str) -> Result<Self, String> {
        match text {
            "" => Ok(Self::Standard(Standard::GENERAL)),
            _ if is_standard(text) => Standard::parse(text).map(Self::Standard),
            _ => Custom::parse(text).map(Box::new).map(Self::Custom),
        }
    }

    pub fn print(&self, value: &Value, ty: &NumberType, symbols: &NumberSymbols) -> Result<String, String> {
        match (self.exact_digits(value, ty).or_else(|| ty.digits(&value.raw)), float_in(value)) {
            (Some(number), _) => self.print_digits(number, Some(ty.width), symbols),
            (None, Some(f64::INFINITY)) => Ok(symbols.infinity.clone()),
            (None, Some(f64::NEG_INFINITY)) => Ok(symbols.minus.clone() + &symbols.infinity),
            (None, _) => Ok(symbols.nan.clone()),
        }
    }

    /// For any other type whose `Display` wrote `text`, such as a decimal type. `None` if that is no number.
    pub fn print_shown(&self, text: &str, symbols: &NumberSymbols) -> Option<Result<String, String>> {
        let number = Decimal::parse(text).filter(|number| number.to_plain().is_some())?;
        Some(self.print_digits(number, None, symbols))
    }

    /// A float's own digits, if more are asked for than it always keeps, as by `G17`.
    fn exact_digits(&self, value: &Value, ty: &NumberType) -> Option<Decimal> {
        let (Self::Standard(standard), Width::Float(kept)) = (self, ty.width) else { return None };
        let decimals = standard.significant_digits().filter(|&digits| digits > kept)? - 1;
        Decimal::parse(&format!("{:.decimals$e}", float_in(value)?))
    }

    fn print_digits(&self, number: Decimal, width: Option<Width>, symbols: &NumberSymbols) -> Result<String, String> {
        match self {
            Self::Standard(standard) => standard.print(number, width, symbols),
            Self::Custom(custom) => Ok(custom.print(number, symbols)),
        }
    }

    pub fn read(
        &self,
        text: &str,
        info: &'static TypeInfo,
        ty: &NumberType,
        symbols: &NumberSymbols,
    ) -> Result<Raw, String> {
        let read = self.read_digits(text, Some(ty.width), symbols).and_then(|number| ty.value(&number));
        read.or_else(|cause| {
            // Rounding can take the largest number out of its type's range.
            let is_it = |raw: &Raw| {
                self.print(&Value { raw: raw.clone(), ty: info }, ty, symbols).is_ok_and(|it| it.trim() == text)
            };
            let bound =
                || (ty.bounds)().into_iter().filter(|_| text.contains(|c: char| c.is_ascii_digit())).find(is_it);
            special(text, symbols).and_then(|float| ty.special(float)).or_else(bound).ok_or(cause)
        })
    }

    /// The number as Rust writes it, for the `FromStr` of any other type.
    pub fn read_plain(&self, text: &str, symbols: &NumberSymbols) -> Result<String, String> {
        self.read_digits(text, None, symbols)?.to_plain().ok_or_else(|| "it is out of range".to_owned())
    }

    fn read_digits(&self, text: &str, width: Option<Width>, symbols: &NumberSymbols) -> Result<Decimal, String> {
        let number = match self {
            Self::Standard(standard) => standard.read(text, width, symbols),
            Self::Custom(custom) => custom.read(text, symbols),
        };
        number.ok_or_else(|| "it is not a number".to_owned())
    }
}

fn special(text: &str, symbols: &NumberSymbols) -> Option<f64> {
    let (sign, word) = symbols.after_minus(text).map_or((1.0, text), |word| (-1.0, word));
    let is_any = |names: [&str; 2]| names.iter().any(|name| word.eq_ignore_ascii_case(name));
    let infinity = is_any([&symbols.infinity, "Infinity"]).then_some(sign * f64::INFINITY);
    infinity.or_else(|| is_any([&symbols.nan, "NaN"]).then_some(f64::NAN))
}
