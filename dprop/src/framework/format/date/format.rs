//! A date format, applied to a value.

use std::borrow::Cow;

use super::parts::DateParts;
use super::pattern::{Part, Pattern};
use super::types::DateType;
use crate::engine::value::Raw;
use crate::framework::format::number::is_standard;
use crate::framework::format::symbols::DateSymbols;

pub(in crate::framework::format) enum DateFormat {
    /// The type's own.
    Default,
    Standard(char),
    Custom(Pattern),
}

/// A format as it is in one culture.
struct Resolved<'a> {
    pattern: Cow<'a, Pattern>,
    symbols: Cow<'a, DateSymbols>,
    is_utc: bool,
}

impl DateFormat {
    pub fn parse(text: &str) -> Result<Self, String> {
        let mut chars = text.chars();
        match (chars.next(), chars.next()) {
            (None, _) => Ok(Self::Default),
            (Some(letter), None) if "dDfFgGmMoOrRstTuUyY".contains(letter) => Ok(Self::Standard(letter)),
            (Some(letter), None) => Err(format!(
                "`{letter}` is no standard format for a date; d, D, f, F, g, G, M, O, R, s, t, T, u, U and Y are"
            )),
            _ => match Pattern::parse(text)? {
                // .NET would print such a format as it stands.
                pattern if is_standard(text) || (!pattern.has_parts() && text.contains(['0', '#'])) => {
                    Err("it is for numbers, not dates".to_owned())
                }
                pattern => Ok(Self::Custom(pattern)),
            },
        }
    }

    pub fn print(&self, raw: &Raw, ty: &DateType, symbols: &DateSymbols) -> Result<String, String> {
        self.resolve(ty, symbols)?.print((ty.parts)(raw).check()?)
    }

    /// What the format does not show is kept from `old`, the value that is being edited. The culture's other ways of
    /// writing a date are read too, and so is ISO 8601.
    pub fn read(&self, text: &str, old: Option<&Raw>, ty: &DateType, symbols: &DateSymbols) -> Result<Raw, String> {
        let own = self.resolve(ty, symbols)?;
        let base = old.and_then(|old| (ty.parts)(old).check().ok()).unwrap_or_default();
        let read = own.read(text, base).or_else(|| own.read_otherwise(text, base, symbols));
        let example =
            || own.print(DateParts { year: 2001, month: 12, day: 31, hour: 13, minute: 45, offset: Some(0), ..base });
        let parts = read.unwrap_or_else(|| Err(format!("it is not written like {}", example()?)))?;
        (ty.value)(parts, old)
    }

    fn resolve<'a>(&'a self, ty: &DateType, symbols: &'a DateSymbols) -> Result<Resolved<'a>, String> {
        let in_culture = |pattern| Resolved { pattern, symbols: Cow::Borrowed(symbols), is_utc: false };
        match self {
            Self::Custom(pattern) => Ok(in_culture(Cow::Borrowed(pattern))),
            Self::Standard(letter) => Resolved::standard(*letter, symbols),
            Self::Default => match Self::parse(ty.default_format)? {
                Self::Custom(pattern) => Ok(in_culture(Cow::Owned(pattern))),
                Self::Standard(letter) => Resolved::standard(letter, symbols),
                Self::Default => Resolved::standard('G', symbols),
            },
        }
    }
}

impl<'a> Resolved<'a> {
    fn standard(letter: char, symbols: &'a DateSymbols) -> Result<Self, String> {
        let both = |date: &str, time: &str| format!("{date} {time}");
        let pattern = match letter {
            'd' => &symbols.short_date,
            'D' => &symbols.long_date,
            'f' => &both(&symbols.long_date, &symbols.short_time),
            'F' | 'U' => &both(&symbols.long_date, &symbols.long_time),
            'g' => &both(&symbols.short_date, &symbols.short_time),
            'G' => &both(&symbols.short_date, &symbols.long_time),
            'm' | 'M' => &symbols.month_day,
            't' => &symbols.short_time,
            'T' => &symbols.long_time,
            'y' | 'Y' => &symbols.year_month,
            'o' | 'O' => "yyyy-MM-dd'T'HH:mm:ss.fffffffK",
            'r' | 'R' => "ddd, dd MMM yyyy HH:mm:ss 'GMT'",
            's' => "yyyy-MM-dd'T'HH:mm:ss",
            _ => "yyyy-MM-dd HH:mm:ss'Z'",
        };
        Ok(Self {
            pattern: Cow::Owned(Pattern::parse(pattern)?),
            symbols: if "oOrRsu".contains(letter) {
                Cow::Owned(DateSymbols::default())
            } else {
                Cow::Borrowed(symbols)
            },
            is_utc: "rRuU".contains(letter),
        })
    }

    fn print(&self, date: DateParts) -> Result<String, String> {
        self.pattern.print(if self.is_utc { date.at_offset(0).check()? } else { date }, &self.symbols)
    }

    fn read(&self, text: &str, old: DateParts) -> Option<Result<DateParts, String>> {
        let Some(offset) = old.offset.filter(|_| self.is_utc) else {
            return self.pattern.read(text, old, &self.symbols);
        };
        Some(self.pattern.read(text, old.at_offset(0), &self.symbols)?.and_then(|date| date.at_offset(offset).check()))
    }

    /// By the usual patterns that have nothing which this one lacks. A time that is shown, but left out, is midnight.
    fn read_otherwise(&self, text: &str, old: DateParts, symbols: &DateSymbols) -> Option<Result<DateParts, String>> {
        let shows_time = self.pattern.shows(Part::Hour) || self.pattern.shows(Part::HourOfHalf);
        let shows_date = self.pattern.shows(Part::Day) || !shows_time;
        let dates =
            [&symbols.short_date, &symbols.long_date, "yyyy-MM-dd", "yyyy-MM-dd'T'", "MMMM d, yyyy", "d MMMM yyyy"];
        let times = ["", &symbols.long_time, &symbols.short_time, "H':'mm':'ss.FFFFFFFFFK", "H':'mmK", "h tt"];
        let dates = if shows_date { &dates[..] } else { &[""] };
        let times = if shows_time { &times[..] } else { &[""] };
        let old = if shows_time { old.at_midnight() } else { old };
        let patterns = dates.iter().flat_map(|date| times.iter().map(move |time| format!("{date} {time}")));
        // A bare number is no time, in a culture with nothing for `tt`.
        let is_telling =
            |pattern: &String| pattern != " " && !(pattern.ends_with("h tt") && symbols.am_pm[1].is_empty());
        patterns.filter(is_telling).find_map(|pattern| Pattern::parse(&pattern).ok()?.read(text, old, symbols))
    }
}
