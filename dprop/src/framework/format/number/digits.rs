//! A number's digits and separators in a culture, with nothing around them.

use super::decimal::Decimal;
use crate::framework::format::symbols::NumberSymbols;

/// Where group separators may stand in text that is read.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Groups {
    /// Only where the culture puts them, so that `1,5` is not taken for 15.
    InPlace,
    /// The format shows them, so editing its text moves them about.
    Anywhere,
}

impl NumberSymbols {
    /// Whether a separator follows the digit that has `after` more behind it in the whole part.
    pub(super) fn group_ends(&self, after: usize) -> bool {
        let mut reached = 0;
        for size in self.group_sizes.iter().map(|&size| usize::from(size)) {
            reached += size;
            if size == 0 || after <= reached {
                return size != 0 && after == reached;
            }
        }
        self.group_sizes.last().is_some_and(|&size| (after - reached).is_multiple_of(size.into()))
    }

    fn grouped(&self, whole: &str) -> String {
        let mut text = String::new();
        for (index, digit) in whole.char_indices() {
            text.push(digit);
            if self.group_ends(whole.len() - index - 1) {
                text += &self.group_separator;
            }
        }
        text
    }

    /// Without the sign.
    pub(super) fn digits(&self, number: &Decimal, decimals: usize, is_grouped: bool) -> String {
        let (whole, fraction) = (number.whole(1), number.fraction(decimals));
        let point = if fraction.is_empty() { "" } else { &self.decimal_separator };
        (if is_grouped { self.grouped(&whole) } else { whole }) + point + &fraction
    }

    /// Such as `E+03`.
    pub(super) fn exponent(&self, letter: char, exponent: isize, plus: &str, least: usize) -> String {
        format!("{letter}{}{:0least$}", if exponent < 0 { &self.minus } else { plus }, exponent.unsigned_abs())
    }

    /// What follows the minus sign, if `text` starts with one.
    pub(super) fn after_minus<'a>(&self, text: &'a str) -> Option<&'a str> {
        [&self.minus, "-", "\u{2212}"].iter().find_map(|minus| text.strip_prefix(minus)).map(str::trim_start)
    }

    pub(super) fn read_signed(&self, text: &str, groups: Groups) -> Option<Decimal> {
        match self.after_minus(text) {
            Some(rest) => self.read_unsigned(rest, groups).map(Decimal::negated),
            None => self.read_unsigned(text.strip_prefix('+').unwrap_or(text), groups),
        }
    }

    pub(super) fn read_unsigned(&self, text: &str, groups: Groups) -> Option<Decimal> {
        let (digits, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
        let (whole, fraction) = digits.split_once(&self.decimal_separator).unwrap_or((digits, ""));
        let (sign, exponent) = self.after_minus(exponent).map_or(("", exponent), |rest| ("-", rest));
        Decimal::parse(&format!("{}.{fraction}e{sign}{exponent}", self.ungrouped(whole, groups)?))
    }

    fn ungrouped(&self, whole: &str, groups: Groups) -> Option<String> {
        // Nobody types a narrow no-break space.
        let is_space = self.group_separator.starts_with(char::is_whitespace);
        let whole = if is_space { &whole.replace(char::is_whitespace, &self.group_separator) } else { whole };
        let digits = whole.replace(&self.group_separator, "");
        let is_in_place = || digits == whole || groups == Groups::Anywhere || self.grouped(&digits) == whole;
        (digits.bytes().all(|byte| byte.is_ascii_digit()) && is_in_place()).then_some(digits)
    }
}
