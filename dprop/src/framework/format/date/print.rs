//! Printing a date by a pattern.

use super::parts::DateParts;
use super::pattern::{Part, Pattern, Token};
use crate::framework::format::scan::fraction_digits;
use crate::framework::format::symbols::DateSymbols;

pub(super) const ERA: &str = "A.D.";

impl Pattern {
    pub(super) fn print(&self, date: DateParts, symbols: &DateSymbols) -> Result<String, String> {
        let months = symbols.months_with_day.as_ref().filter(|_| self.shows(Part::Day)).unwrap_or(&symbols.months);
        let print = |token: &Token| match *token {
            Token::Text(ref text) => Ok(text.clone()),
            Token::DateSeparator => Ok(symbols.date_separator.clone()),
            Token::TimeSeparator => Ok(symbols.time_separator.clone()),
            Token::Part(part, count) => print_part(part, count, date, months, symbols),
        };
        self.0.iter().map(print).collect()
    }
}

fn print_part(
    part: Part,
    count: usize,
    date: DateParts,
    months: &[String; 12],
    symbols: &DateSymbols,
) -> Result<String, String> {
    let number = |number: u8| format!("{number:0least$}", least = count.min(2));
    Ok(match part {
        Part::Era => ERA.to_owned(),
        Part::Year if count <= 2 => number((date.year % 100) as u8),
        Part::Year => format!("{:0count$}", date.year),
        Part::Month => number(date.month),
        Part::MonthName => {
            (if count == 3 { &symbols.short_months } else { months })[usize::from(date.month) - 1].clone()
        }
        Part::Day => number(date.day),
        Part::Weekday => (if count == 3 { &symbols.short_days } else { &symbols.days })[date.weekday()].clone(),
        Part::Hour => number(date.hour),
        Part::HourOfHalf => number((date.hour + 11) % 12 + 1),
        Part::Half if count == 1 => symbols.am_pm[usize::from(date.hour / 12)].chars().take(1).collect(),
        Part::Half => symbols.am_pm[usize::from(date.hour / 12)].clone(),
        Part::Minute => number(date.minute),
        Part::Second => number(date.second),
        Part::Fraction => fraction_digits(date.nanosecond, count),
        Part::TrimmedFraction { has_point } => {
            let digits = if has_point { "." } else { "" }.to_owned() + &fraction_digits(date.nanosecond, count);
            digits.trim_end_matches(['0', '.']).to_owned()
        }
        Part::Offset => print_offset(date.offset.ok_or("the value has no offset from UTC")?, count),
        Part::Zone => match date.offset {
            None => String::new(),
            Some(0) => "Z".to_owned(),
            Some(offset) => print_offset(offset, 3),
        },
    })
}

fn print_offset(seconds: i32, count: usize) -> String {
    let (sign, hours, minutes) = (if seconds < 0 { '-' } else { '+' }, seconds.abs() / 3600, seconds.abs() / 60 % 60);
    if count > 2 { format!("{sign}{hours:02}:{minutes:02}") } else { format!("{sign}{hours:0count$}") }
}
