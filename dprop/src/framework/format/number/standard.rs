//! The numeric formats that are a letter and a precision, such as `N2`.

use super::decimal::Decimal;
use super::digits::Groups;
use super::types::Width;
use crate::framework::format::limits::{MAX_WIDTH, too_many_digits};
use crate::framework::format::scan::between;
use crate::framework::format::symbols::NumberSymbols;

pub(in crate::framework::format) struct Standard {
    /// In capitals.
    letter: char,
    is_lowercase: bool,
    precision: Option<usize>,
}

/// Whether it is a letter and nothing but digits.
pub(in crate::framework::format) fn is_standard(text: &str) -> bool {
    text.starts_with(|c: char| c.is_ascii_alphabetic()) && text[1..].bytes().all(|byte| byte.is_ascii_digit())
}

impl Standard {
    pub(super) const GENERAL: Self = Self { letter: 'G', is_lowercase: false, precision: None };

    pub(super) fn parse(text: &str) -> Result<Self, String> {
        let (letter, digits) = (char::from(text.as_bytes()[0]), &text[1..]);
        let precision = (!digits.is_empty()).then(|| digits.parse().unwrap_or(usize::MAX));
        if !"BCDEFGNPRX".contains(letter.to_ascii_uppercase()) {
            return Err(format!("`{letter}` is no standard format for a number; B, C, D, E, F, G, N, P, R and X are"));
        }
        if precision > Some(MAX_WIDTH) {
            return Err(too_many_digits());
        }
        Ok(Self { letter: letter.to_ascii_uppercase(), is_lowercase: letter.is_ascii_lowercase(), precision })
    }

    pub(super) fn significant_digits(&self) -> Option<usize> {
        match self.letter {
            'E' => Some(self.precision.unwrap_or(6) + 1),
            'G' => self.precision.filter(|&digits| digits > 0),
            _ => None,
        }
    }

    pub(super) fn print(
        &self,
        number: Decimal,
        width: Option<Width>,
        symbols: &NumberSymbols,
    ) -> Result<String, String> {
        let decimals = self.precision.unwrap_or(if self.letter == 'C' { symbols.currency_decimals.into() } else { 2 });
        let number = match (self.letter, self.significant_digits()) {
            (_, Some(digits)) => number.rounded_to(digits),
            ('C' | 'F' | 'N', _) => number.rounded(decimals),
            ('P', _) => number.shifted(2).rounded(decimals),
            ('D', _) => number.rounded(0),
            _ => number,
        };
        let sign = number.sign(&symbols.minus).to_owned();
        let dressed = |pattern| around(pattern, symbols).join(&symbols.digits(&number, decimals, true));
        Ok(match self.letter {
            'B' | 'X' => self.in_radix(&number, width)?,
            'C' if number.is_negative => dressed(&symbols.negative_currency_pattern),
            'C' => dressed(&symbols.currency_pattern),
            'P' => sign + &dressed(&symbols.percent_pattern),
            'D' => sign + &number.whole(self.precision.unwrap_or(1).max(1)),
            'F' | 'N' => sign + &symbols.digits(&number, decimals, self.letter == 'N'),
            'E' => sign + &self.scientific(number, self.precision.unwrap_or(6), 3, symbols),
            _ => sign + &self.general(number, width, symbols),
        })
    }

    fn scientific(&self, number: Decimal, decimals: usize, exponent_digits: usize, symbols: &NumberSymbols) -> String {
        let (exponent, letter) = (number.exponent(), if self.is_lowercase { 'e' } else { 'E' });
        symbols.digits(&number.shifted(-exponent), decimals, false)
            + &symbols.exponent(letter, exponent, "+", exponent_digits)
    }

    /// With an exponent only if the number is very small, or has more whole digits than are to be shown.
    fn general(&self, number: Decimal, width: Option<Width>, symbols: &NumberSymbols) -> String {
        let is_short = match (self.significant_digits(), width) {
            (Some(digits), _) => (-4..digits as isize).contains(&number.exponent()),
            (None, Some(Width::Float(kept))) => {
                (-4..kept.max(number.significant_digits()) as isize).contains(&number.exponent())
            }
            (None, _) => true,
        };
        if is_short { symbols.digits(&number, 0, false) } else { self.scientific(number, 0, 2, symbols) }
    }

    fn in_radix(&self, number: &Decimal, width: Option<Width>) -> Result<String, String> {
        let text = number.to_plain().unwrap_or_default();
        let bits = match width {
            Some(Width::Integer { bits, .. }) if number.is_negative => {
                text.parse::<i128>().ok().map(|negative| negative as u128 & (u128::MAX >> (128 - bits)))
            }
            _ => text.parse::<u128>().ok(),
        };
        let bits = bits.ok_or_else(|| format!("`{}` is only for integers", self.letter))?;
        let least = self.precision.unwrap_or(1);
        Ok(match (self.letter, self.is_lowercase) {
            ('B', _) => format!("{bits:0least$b}"),
            (_, true) => format!("{bits:0least$x}"),
            (_, false) => format!("{bits:0least$X}"),
        })
    }

    /// A currency symbol may be left out. So may a percent sign, and the number is then no percentage.
    pub(super) fn read(&self, text: &str, width: Option<Width>, symbols: &NumberSymbols) -> Option<Decimal> {
        let groups = if "CNP".contains(self.letter) { Groups::Anywhere } else { Groups::InPlace };
        let inside = |pattern: &str| {
            let [prefix, suffix] = around(pattern, symbols);
            symbols.read_unsigned(between(text, &prefix, &suffix)?, groups)
        };
        let marked = match self.letter {
            'B' => return read_radix(text, 2, width),
            'X' => return read_radix(text.strip_prefix("0x").unwrap_or(text), 16, width),
            'C' => inside(&symbols.currency_pattern)
                .or_else(|| inside(&symbols.negative_currency_pattern).map(Decimal::negated))
                .or_else(|| beside(text, &symbols.currency, symbols)),
            'P' => inside(&symbols.percent_pattern)
                .or_else(|| inside(&format!("-{}", symbols.percent_pattern)).map(Decimal::negated))
                .or_else(|| beside(text, "%", symbols))
                .map(|percent| percent.shifted(-2)),
            _ => None,
        };
        marked.or_else(|| symbols.read_signed(text, groups))
    }
}

/// The text before and after the digits of a culture's pattern.
fn around(pattern: &str, symbols: &NumberSymbols) -> [String; 2] {
    let (prefix, suffix) = pattern.split_once('n').unwrap_or((pattern, ""));
    let expand = |c| match c {
        '$' => symbols.currency.clone(),
        '-' => symbols.minus.clone(),
        c => c.to_string(),
    };
    [prefix, suffix].map(|part| part.chars().map(expand).collect())
}

/// A number with `mark` on either side of it.
fn beside(text: &str, mark: &str, symbols: &NumberSymbols) -> Option<Decimal> {
    let unmarked = |text| between(text, mark, "").or_else(|| between(text, "", mark));
    match symbols.after_minus(text) {
        Some(rest) => symbols.read_unsigned(unmarked(rest)?, Groups::Anywhere).map(Decimal::negated),
        None => symbols.read_signed(unmarked(text)?, Groups::Anywhere),
    }
}

/// The top bit of a signed type makes it negative.
fn read_radix(text: &str, radix: u32, width: Option<Width>) -> Option<Decimal> {
    let read = u128::from_str_radix(text, radix).ok()?;
    Decimal::parse(&match width {
        Some(Width::Integer { bits, is_signed: true }) if read >> (bits - 1) == 1 => {
            ((read | (u128::MAX << (bits - 1))) as i128).to_string()
        }
        _ => read.to_string(),
    })
}
