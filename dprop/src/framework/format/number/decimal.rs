//! A finite number of any size, as decimal digits.

use crate::framework::format::scan::Scanner;

/// Larger exponents are cut to this, which no type reaches.
const MAX_EXPONENT: isize = 1 << 28;

#[derive(Clone, Default, PartialEq)]
pub(super) struct Decimal {
    /// Never true of zero.
    pub is_negative: bool,
    /// With no zeros at either end, so empty for zero.
    digits: String,
    /// How many digits lie before the point. It may lie outside them.
    point: isize,
}

impl Decimal {
    /// Reads a number as Rust writes it.
    pub fn parse(text: &str) -> Option<Self> {
        let mut text = Scanner(text);
        let is_negative = text.take("-");
        let whole = text.take_digits(usize::MAX);
        let fraction = if text.take(".") { text.take_digits(usize::MAX) } else { "" };
        let exponent = if text.take("e") || text.take("E") { take_exponent(&mut text)? } else { 0 };
        let has_digits = !whole.is_empty() || !fraction.is_empty();
        let number = Self { is_negative, digits: [whole, fraction].concat(), point: whole.len() as isize + exponent };
        (has_digits && text.0.is_empty()).then(|| number.trimmed())
    }

    fn trimmed(self) -> Self {
        let significant = self.digits.trim_start_matches('0');
        let point = self.point - (self.digits.len() - significant.len()) as isize;
        match significant.trim_end_matches('0') {
            "" => Self::default(),
            digits => Self { is_negative: self.is_negative, digits: digits.to_owned(), point },
        }
    }

    pub fn is_zero(&self) -> bool {
        self.digits.is_empty()
    }

    pub fn is_whole(&self) -> bool {
        self.digits.len() as isize <= self.point
    }

    pub fn significant_digits(&self) -> usize {
        self.digits.len()
    }

    /// The power of ten of its first digit.
    pub fn exponent(&self) -> isize {
        if self.is_zero() { 0 } else { self.point - 1 }
    }

    pub fn negated(self) -> Self {
        Self { is_negative: !self.is_negative && !self.is_zero(), ..self }
    }

    /// Times ten to the `power`.
    pub fn shifted(self, power: isize) -> Self {
        Self { point: if self.is_zero() { 0 } else { self.point + power }, ..self }
    }

    /// A half rounds away from zero.
    pub fn rounded(self, decimals: usize) -> Self {
        usize::try_from(self.point + decimals as isize).map_or_else(|_| Self::default(), |kept| self.rounded_to(kept))
    }

    /// With only its first `kept` digits.
    pub fn rounded_to(mut self, kept: usize) -> Self {
        let rounds_up = self.digits.as_bytes().get(kept) >= Some(&b'5');
        self.digits.truncate(kept);
        if rounds_up {
            self.digits.truncate(self.digits.trim_end_matches('9').len());
            let last = self.digits.pop();
            self.point += isize::from(last.is_none());
            self.digits.push(last.map_or('1', |digit| char::from(digit as u8 + 1)));
        }
        self.trimmed()
    }

    /// The digits before the point, with zeros in front to make `least`.
    pub fn whole(&self, least: usize) -> String {
        self.digits_in(self.point - self.point.max(least as isize)..self.point)
    }

    /// The digits after the point, with zeros behind to make `least`.
    pub fn fraction(&self, least: usize) -> String {
        self.digits_in(self.point..(self.digits.len() as isize).max(self.point + least as isize))
    }

    fn digits_in(&self, places: std::ops::Range<isize>) -> String {
        let digit = |place| usize::try_from(place).ok().and_then(|index| self.digits.as_bytes().get(index));
        places.map(|place| digit(place).map_or('0', |&digit| char::from(digit))).collect()
    }

    /// As Rust writes a float with an exponent.
    pub fn to_scientific(&self) -> String {
        format!("{}0.{}0e{}", self.sign("-"), self.digits, self.point)
    }

    /// As Rust writes a number with no exponent. `None` if that takes very many zeros.
    pub fn to_plain(&self) -> Option<String> {
        const MAX_ZEROS: usize = 1024;
        (self.point.unsigned_abs() <= self.digits.len() + MAX_ZEROS).then(|| {
            let point = if self.is_whole() { "" } else { "." };
            [self.sign("-"), &self.whole(1), point, &self.fraction(0)].concat()
        })
    }

    pub fn sign<'a>(&self, minus: &'a str) -> &'a str {
        if self.is_negative { minus } else { "" }
    }
}

fn take_exponent(text: &mut Scanner<'_>) -> Option<isize> {
    let sign = if !text.take("+") && text.take("-") { -1 } else { 1 };
    let digits = Some(text.take_digits(usize::MAX)).filter(|digits| !digits.is_empty())?;
    Some(sign * digits.parse().unwrap_or(MAX_EXPONENT).min(MAX_EXPONENT))
}
