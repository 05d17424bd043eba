//! Reading a date by a pattern, in any case and with any white space.

use super::parts::DateParts;
use super::pattern::{Part, Pattern, Token};
use super::print::ERA;
use crate::framework::format::scan::Scanner;
use crate::framework::format::symbols::DateSymbols;

/// A year of two digits is one of the hundred from this.
const FIRST_SHORT_YEAR: i32 = 1950;

impl Pattern {
    /// What the pattern does not show is taken from `old`. `None` if the text has another shape.
    pub(super) fn read(&self, text: &str, old: DateParts, symbols: &DateSymbols) -> Option<Result<DateParts, String>> {
        let mut reader = Reader { text: Scanner(text), symbols, date: old, is_afternoon: None, weekday: None };
        for (index, token) in self.0.iter().enumerate() {
            match *token {
                Token::Text(ref text) => reader.expect(text)?,
                Token::DateSeparator => reader.expect(&symbols.date_separator)?,
                Token::TimeSeparator => reader.expect(&symbols.time_separator)?,
                Token::Part(part, count) => reader.part(part, count, self.digits_after(index))?,
            }
        }
        reader.text.0.trim().is_empty().then(|| reader.finish(self, old))
    }

    /// How many digits the numbers need that follow a token with nothing between, as in `Hmm`.
    fn digits_after(&self, index: usize) -> usize {
        let digits = |token: &Token| match *token {
            Token::Part(Part::Year | Part::Fraction, count) => Some(count),
            Token::Part(
                Part::Month | Part::Day | Part::Hour | Part::HourOfHalf | Part::Minute | Part::Second,
                count,
            ) => Some(count.min(2)),
            _ => None,
        };
        self.0[index + 1..].iter().take(8).map_while(digits).sum()
    }
}

struct Reader<'a> {
    text: Scanner<'a>,
    symbols: &'a DateSymbols,
    date: DateParts,
    is_afternoon: Option<bool>,
    weekday: Option<usize>,
}

impl<'a> Reader<'a> {
    fn expect(&mut self, text: &str) -> Option<()> {
        self.text.take_loosely(text).then_some(())
    }

    /// It leaves `spared` digits for the parts that follow.
    fn part(&mut self, part: Part, count: usize, spared: usize) -> Option<()> {
        let symbols = self.symbols;
        self.text.skip_space();
        match part {
            Part::Era => self.expect(ERA)?,
            Part::Year => self.date.year = self.year(count, spared)?,
            Part::Month => self.date.month = self.number(spared)?,
            Part::MonthName => {
                let names =
                    symbols.months.iter().chain(&symbols.short_months).chain(symbols.months_with_day.iter().flatten());
                self.date.month = (self.name(names.map(|name| &**name))? % 12) as u8 + 1;
            }
            Part::Day => self.date.day = self.number(spared)?,
            Part::Weekday => {
                self.weekday = Some(self.name(symbols.days.iter().chain(&symbols.short_days).map(|name| &**name))? % 7);
            }
            Part::Hour | Part::HourOfHalf => self.date.hour = self.number(spared)?,
            Part::Half => self.is_afternoon = self.half(count)?,
            Part::Minute => self.date.minute = self.number(spared)?,
            Part::Second => self.date.second = self.number(spared)?,
            Part::Fraction => self.date.nanosecond = self.text.take_fraction(count),
            Part::TrimmedFraction { has_point } => {
                let is_there = !has_point || self.text.take(".");
                self.date.nanosecond = if is_there { self.text.take_fraction(count) } else { 0 };
            }
            Part::Zone if !self.text.0.starts_with(['+', '-', 'Z', 'z']) => {}
            Part::Offset | Part::Zone => self.date.offset = Some(self.offset()?),
        }
        Some(())
    }

    fn digits(&mut self, most: usize, spared: usize) -> &'a str {
        let available = { self.text }.take_digits(most + spared).len();
        self.text.take_digits(available.saturating_sub(spared))
    }

    fn number(&mut self, spared: usize) -> Option<u8> {
        self.digits(2, spared).parse().ok()
    }

    fn year(&mut self, count: usize, spared: usize) -> Option<i32> {
        let digits = self.digits(if count <= 2 && spared > 0 { 2 } else { count.max(4) }, spared);
        let year: i32 = digits.parse().ok()?;
        Some(match digits.len() {
            3.. => year,
            _ if self.date.year > 1 && self.date.year % 100 == year => self.date.year,
            _ => FIRST_SHORT_YEAR + (year - FIRST_SHORT_YEAR).rem_euclid(100),
        })
    }

    /// The index of the longest of `names` that comes next.
    fn name<'n>(&mut self, names: impl Iterator<Item = &'n str>) -> Option<usize> {
        let after = |(index, name): (usize, &str)| {
            let mut rest = self.text;
            (!name.trim().is_empty() && rest.take_loosely(name)).then_some((index, rest))
        };
        let (index, rest) = names.enumerate().filter_map(after).min_by_key(|(_, rest)| rest.0.len())?;
        self.text = rest;
        Some(index)
    }

    /// Whether it is after noon, if the culture's text tells.
    fn half(&mut self, count: usize) -> Option<Option<bool>> {
        let most = if count == 1 { 1 } else { usize::MAX };
        let [am, pm] = self.symbols.am_pm.each_ref().map(|name| name.chars().take(most).collect::<String>());
        if am == pm {
            return self.expect(&am).map(|()| None);
        }
        self.name([&*am, &*pm].into_iter()).map(|index| Some(index == 1))
    }

    fn offset(&mut self) -> Option<i32> {
        if self.text.take_loosely("Z") {
            return Some(0);
        }
        let sign = if self.text.take("-") { -1 } else { self.expect("+").map(|()| 1)? };
        let hours = self.number(0)?;
        let minutes = if self.text.take(":") { self.number(0).filter(|&minutes| minutes < 60)? } else { 0 };
        Some(sign * (i32::from(hours) * 3600 + i32::from(minutes) * 60))
    }

    fn finish(self, pattern: &Pattern, old: DateParts) -> Result<DateParts, String> {
        let mut date = self.date;
        if pattern.shows(Part::HourOfHalf) && date.hour <= 12 {
            date.hour = date.hour % 12 + 12 * u8::from(self.is_afternoon.unwrap_or(old.hour >= 12));
        }
        if !pattern.shows(Part::Day) {
            date.day = date.day.min(date.days_in_month());
        }
        if !pattern.shows(Part::Year) && old.year == DateParts::default().year && (date.month, date.day) == (2, 29) {
            // The first year that has the day.
            date.year = 4;
        }
        let date = date.check()?;
        let is_whole_date = pattern.shows(Part::Day) && pattern.shows(Part::Year);
        // A day's name that was left as it stood does not contradict the new date.
        match self.weekday.filter(|&weekday| is_whole_date && weekday != date.weekday() && weekday != old.weekday()) {
            Some(_) => Err(format!("that day is a {}", self.symbols.days[date.weekday()])),
            None => Ok(date),
        }
    }
}
