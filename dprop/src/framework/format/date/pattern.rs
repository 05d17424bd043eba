//! Parsing a custom date format, such as `yyyy-MM-dd HH:mm`.

use crate::framework::format::limits::{MAX_WIDTH, too_many_digits};
use crate::framework::format::scan::Scanner;

#[derive(Clone)]
pub(in crate::framework::format) struct Pattern(pub(super) Vec<Token>);

#[derive(Clone)]
pub(super) enum Token {
    Text(String),
    DateSeparator,
    TimeSeparator,
    /// With how often its letter is repeated.
    Part(Part, usize),
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Part {
    Era,
    Year,
    Month,
    MonthName,
    Day,
    Weekday,
    Hour,
    HourOfHalf,
    Half,
    Minute,
    Second,
    Fraction,
    /// Without the zeros at its end. If that leaves nothing, the point before it goes too.
    TrimmedFraction {
        has_point: bool,
    },
    Offset,
    /// The offset if there is one, with `Z` for UTC.
    Zone,
}

impl Pattern {
    pub fn parse(text: &str) -> Result<Self, String> {
        let (mut rest, mut tokens) = (Scanner(text), Vec::new());
        while let Some(c) = rest.take_char() {
            let token = match c {
                // It only keeps a single letter from being a standard format.
                '%' => continue,
                '/' => Token::DateSeparator,
                ':' => Token::TimeSeparator,
                '.' if rest.0.starts_with('F') => part(Part::TrimmedFraction { has_point: true }, rest.take_run('F'))?,
                _ if "gyMdHhtmsfFzK".contains(c) => lettered(c, 1 + rest.take_run(c))?,
                _ => Token::Text(rest.take_literal(c).unwrap_or_else(|| Ok(c.into()))?),
            };
            tokens.push(token);
        }
        Ok(Self(tokens))
    }

    pub(super) fn has_parts(&self) -> bool {
        self.0.iter().any(|token| matches!(token, Token::Part(..)))
    }

    pub(super) fn shows(&self, wanted: Part) -> bool {
        self.0.iter().any(|token| matches!(token, Token::Part(part, _) if *part == wanted))
    }
}

fn lettered(letter: char, count: usize) -> Result<Token, String> {
    let named = match letter {
        'g' => Part::Era,
        'y' => Part::Year,
        'M' if count > 2 => Part::MonthName,
        'M' => Part::Month,
        'd' if count > 2 => Part::Weekday,
        'd' => Part::Day,
        'H' => Part::Hour,
        'h' => Part::HourOfHalf,
        't' => Part::Half,
        'm' => Part::Minute,
        's' => Part::Second,
        'f' => Part::Fraction,
        'F' => Part::TrimmedFraction { has_point: false },
        'z' => Part::Offset,
        _ => Part::Zone,
    };
    part(named, count)
}

fn part(part: Part, count: usize) -> Result<Token, String> {
    match part {
        Part::Fraction | Part::TrimmedFraction { .. } if count > 9 => Err("a second has only nine decimals".to_owned()),
        _ if count > MAX_WIDTH => Err(too_many_digits()),
        _ => Ok(Token::Part(part, count)),
    }
}
