//! Printing and reading by a custom numeric format.

use super::decimal::Decimal;
use super::digits::Groups;
use super::section::{self, Section, Token};
use crate::framework::format::scan::between;
use crate::framework::format::symbols::NumberSymbols;

pub(in crate::framework::format) struct Custom {
    /// Also for the other numbers, where they have no section of their own.
    positive: Section,
    negative: Option<Section>,
    zero: Option<Section>,
}

impl Custom {
    pub(super) fn parse(text: &str) -> Result<Self, String> {
        let mut sections = section::parse(text)?.into_iter();
        let mut next = || sections.next().flatten();
        Ok(Self { positive: next().unwrap_or_default(), negative: next(), zero: next() })
    }

    pub(super) fn print(&self, number: Decimal, symbols: &NumberSymbols) -> String {
        let negative = self.negative.as_ref().filter(|_| number.is_negative);
        let section = negative.unwrap_or(&self.positive);
        let (number, exponent) = section.fit(number);
        if number.is_zero() {
            return self.zero.as_ref().unwrap_or(&self.positive).print(&number, 0, symbols);
        }
        let sign = if negative.is_some() { "" } else { number.sign(&symbols.minus) };
        sign.to_owned() + &section.print(&number, exponent, symbols)
    }

    /// A number without the format's own text around it is taken as it stands, unscaled.
    pub(super) fn read(&self, text: &str, symbols: &NumberSymbols) -> Option<Decimal> {
        let zero = Decimal::default();
        if self.print(zero.clone(), symbols).trim() == text {
            return Some(zero);
        }
        let readings = [
            self.positive.read(text, symbols),
            self.negative.as_ref().and_then(|section| section.read(text, symbols)).map(Decimal::negated),
            symbols.after_minus(text).and_then(|rest| self.positive.read(rest, symbols)).map(Decimal::negated),
        ];
        let readings = || readings.iter().flatten().cloned();
        let exact = readings().find(|number| self.is_printed_as(number, text, symbols));
        let is_ambiguous = || [&self.positive].into_iter().chain(&self.negative).any(|it| it.is_ambiguous(symbols));
        match exact {
            None if is_ambiguous() => None,
            _ => exact.or_else(|| readings().next()).or_else(|| symbols.read_signed(text, self.positive.groups())),
        }
    }

    fn is_printed_as(&self, number: &Decimal, text: &str, symbols: &NumberSymbols) -> bool {
        // A typed exponent can stand for any amount of text.
        number.to_plain().is_some() && self.print(number.clone(), symbols).trim() == text
    }
}

impl Section {
    /// The number as it is shown, and the exponent beside it.
    fn fit(&self, number: Decimal) -> (Decimal, isize) {
        let number = number.shifted(self.scale);
        if !matches!(self.body.last(), Some(Token::Exponent { .. })) {
            return (number.rounded(self.most_decimals), 0);
        }
        let number = number.rounded_to(self.whole_places + self.most_decimals);
        let exponent = number.exponent() + 1 - self.whole_places as isize;
        (number.shifted(-exponent), exponent)
    }

    fn print(&self, number: &Decimal, exponent: isize, symbols: &NumberSymbols) -> String {
        let (whole, fraction) = (number.whole(self.least_whole), number.fraction(self.least_decimals));
        let (mut unwritten, mut decimals, mut places) = (&whole[..], fraction.chars(), self.whole_places);
        let mut write_whole = |text: &mut String, leaving: usize| {
            while unwritten.len() > leaving {
                text.push_str(&unwritten[..1]);
                unwritten = &unwritten[1..];
                if self.is_grouped && symbols.group_ends(unwritten.len()) {
                    text.push_str(&symbols.group_separator);
                }
            }
        };
        let mut text = self.prefix.clone();
        for token in &self.body {
            match *token {
                Token::Digit { .. } if places > 0 => {
                    places -= 1;
                    write_whole(&mut text, places);
                }
                Token::Digit { .. } => text.extend(decimals.next()),
                Token::Point => {
                    write_whole(&mut text, 0);
                    text += if fraction.is_empty() { "" } else { &symbols.decimal_separator };
                }
                Token::Exponent { letter, shows_plus, digits } => {
                    text += &symbols.exponent(letter, exponent, if shows_plus { "+" } else { "" }, digits);
                }
                Token::Text(ref literal) => text += literal,
                Token::Comma => {}
            }
        }
        text + &self.suffix
    }

    fn read(&self, text: &str, symbols: &NumberSymbols) -> Option<Decimal> {
        let mut rest = between(text, &self.prefix, &self.suffix).filter(|_| !self.body.is_empty())?;
        let mut digits = String::new();
        for literal in self.inner_literals() {
            if let Some((before, after)) = rest.split_once(literal) {
                digits += before;
                rest = after;
            }
        }
        Some(symbols.read_unsigned(&(digits + rest), self.groups())?.shifted(-self.scale))
    }

    fn groups(&self) -> Groups {
        if self.is_grouped { Groups::Anywhere } else { Groups::InPlace }
    }

    /// The text among the digits, as in `000-0000`.
    fn inner_literals(&self) -> impl Iterator<Item = &str> {
        self.body.iter().filter_map(|token| if let Token::Text(text) = token { Some(&**text) } else { None })
    }

    /// Whether such text could be taken for a part of the number.
    fn is_ambiguous(&self, symbols: &NumberSymbols) -> bool {
        let is_numeric = |text: &str| text.contains(|c: char| c.is_ascii_digit()) || text == symbols.decimal_separator;
        self.inner_literals().any(is_numeric)
    }
}
