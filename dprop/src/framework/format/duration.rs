//! Lengths of time, in the formats of .NET's `TimeSpan`.

use std::time::Duration;

use super::scan::{Scanner, fraction_digits};
use super::symbols::NumberSymbols;
use crate::engine::value::Raw;

/// In nanoseconds.
const SECOND: u128 = 1_000_000_000;

/// Between a value of some type of duration and its nanoseconds.
pub(crate) struct DurationType {
    pub(super) nanoseconds: fn(&Raw) -> i128,
    pub(super) value: fn(i128) -> Option<Raw>,
}

pub(super) const STANDARD_DURATION: DurationType = DurationType {
    nanoseconds: |raw| raw.with(Duration::as_nanos) as i128,
    value: |nanoseconds| {
        let nanoseconds = u128::try_from(nanoseconds).ok()?;
        Some(Raw::new(Duration::new((nanoseconds / SECOND).try_into().ok()?, (nanoseconds % SECOND) as u32)))
    },
};

pub(super) enum DurationFormat {
    Constant,
    Short,
    Long,
    Custom(Vec<Token>),
}

pub(super) enum Token {
    Text(String),
    /// With how often its letter is repeated.
    Unit(usize, usize),
    Fraction {
        digits: usize,
        is_trimmed: bool,
    },
}

/// Days, hours, minutes and seconds: the letter, the seconds in one, and the bound on their number.
const UNITS: [(char, u128, u128); 4] = [('d', 86_400, 1 << 64), ('h', 3600, 24), ('m', 60, 60), ('s', 1, 60)];

/// A length of time without its sign.
#[derive(Clone, Copy, Default)]
struct Split {
    units: [u128; 4],
    nanoseconds: u32,
}

impl Split {
    fn of(nanoseconds: u128) -> Self {
        let units = UNITS.map(|(_, seconds, bound)| nanoseconds / SECOND / seconds % bound);
        Self { units, nanoseconds: (nanoseconds % SECOND) as u32 }
    }

    /// `None` if it has 60 minutes, say.
    fn total(self) -> Option<u128> {
        let seconds =
            self.units.iter().zip(UNITS).map(|(&count, (_, seconds, bound))| (count < bound).then(|| count * seconds));
        Some(seconds.sum::<Option<u128>>()? * SECOND + u128::from(self.nanoseconds))
    }
}

impl DurationFormat {
    pub fn parse(text: &str) -> Result<Self, String> {
        match text {
            "" | "c" | "t" | "T" => Ok(Self::Constant),
            "g" => Ok(Self::Short),
            "G" => Ok(Self::Long),
            _ if text.len() == 1 => Err(format!("`{text}` is no standard format for a duration; c, g and G are")),
            _ => parse_custom(text).map(Self::Custom),
        }
    }

    pub fn print(&self, raw: &Raw, ty: &DurationType, symbols: &NumberSymbols) -> String {
        let signed = (ty.nanoseconds)(raw);
        let split = Split::of(signed.unsigned_abs());
        let [days, hours, minutes, seconds] = split.units;
        let (ticks, point) = (fraction_digits(split.nanoseconds, 7), &symbols.decimal_separator);
        let unless_none = |text: String, is_none: bool| if is_none { String::new() } else { text };
        let has_no_ticks = split.nanoseconds < 100;
        let text = match self {
            Self::Constant => {
                let (days, ticks) =
                    (unless_none(format!("{days}."), days == 0), unless_none(format!(".{ticks}"), has_no_ticks));
                format!("{days}{hours:02}:{minutes:02}:{seconds:02}{ticks}")
            }
            Self::Short => {
                let ticks = unless_none(format!("{point}{}", ticks.trim_end_matches('0')), has_no_ticks);
                format!("{}{hours}:{minutes:02}:{seconds:02}{ticks}", unless_none(format!("{days}:"), days == 0))
            }
            Self::Long => format!("{days}:{hours:02}:{minutes:02}:{seconds:02}{point}{ticks}"),
            Self::Custom(tokens) => tokens.iter().map(|token| token.print(split)).collect(),
        };
        if signed < 0 { format!("-{text}") } else { text }
    }

    /// What a custom format does not show is kept from `old`, the value that is being edited.
    pub fn read(
        &self,
        text: &str,
        old: Option<&Raw>,
        ty: &DurationType,
        symbols: &NumberSymbols,
    ) -> Result<Raw, String> {
        let old = Split::of(old.map_or(0, ty.nanoseconds).unsigned_abs());
        let unsigned = |text: &str| match self {
            Self::Custom(tokens) => read_custom(tokens, text, old),
            _ => read_time_span(&text.replace(&symbols.decimal_separator, ".")),
        };
        let negative = || Some(-(unsigned(text.strip_prefix('-')?)? as i128));
        let signed = unsigned(text).map(|nanoseconds| nanoseconds as i128).or_else(negative).ok_or_else(|| {
            let example = Raw::new(Duration::from_secs(3600 + 23 * 60 + 45));
            format!("it is not written like {}", self.print(&example, &STANDARD_DURATION, symbols))
        })?;
        (ty.value)(signed).ok_or_else(|| "it is out of range".to_owned())
    }
}

impl Token {
    fn print(&self, split: Split) -> String {
        match *self {
            Self::Text(ref text) => text.clone(),
            Self::Unit(unit, least) => format!("{:0least$}", split.units[unit]),
            Self::Fraction { digits, is_trimmed: false } => fraction_digits(split.nanoseconds, digits),
            Self::Fraction { digits, .. } => {
                fraction_digits(split.nanoseconds, digits).trim_end_matches('0').to_owned()
            }
        }
    }
}

fn parse_custom(text: &str) -> Result<Vec<Token>, String> {
    let (mut rest, mut tokens) = (Scanner(text), Vec::new());
    while let Some(c) = rest.take_char() {
        if let Some(literal) = rest.take_literal(c) {
            tokens.push(Token::Text(literal?));
            continue;
        }
        let (count, unit) = (1 + rest.take_run(c), UNITS.iter().position(|unit| unit.0 == c));
        tokens.push(match (c, count, unit) {
            ('%', 1, _) => continue,
            ('d', ..=8, Some(unit)) | (_, ..=2, Some(unit)) => Token::Unit(unit, count),
            ('f' | 'F', ..=9, _) => Token::Fraction { digits: count, is_trimmed: c == 'F' },
            ('f' | 'F', ..) | (.., Some(_)) => return Err(format!("it has too many `{c}` in a row for a duration")),
            _ => {
                return Err(format!(
                    "a duration has only d, h, m, s, f and F; put a backslash before {c:?} to show it"
                ));
            }
        });
    }
    Ok(tokens)
}

fn read_custom(tokens: &[Token], text: &str, mut split: Split) -> Option<u128> {
    let mut text = Scanner(text);
    for (index, token) in tokens.iter().enumerate() {
        text.skip_space();
        match *token {
            Token::Text(ref literal) => text.take_loosely(literal).then_some(())?,
            Token::Fraction { digits, .. } => split.nanoseconds = text.take_fraction(digits),
            Token::Unit(unit, _) => {
                let spared = digits_needed(&tokens[index + 1..]);
                let available = { text }.take_digits(if unit == 0 { 20 } else { 2 } + spared).len();
                split.units[unit] = text.take_digits(available.saturating_sub(spared)).parse().ok()?;
            }
        }
    }
    split.total().filter(|_| text.0.trim().is_empty())
}

/// By the numbers that `tokens` start with, as after the `h` of `hmm`.
fn digits_needed(tokens: &[Token]) -> usize {
    let digits = |token: &Token| match *token {
        Token::Unit(_, digits) | Token::Fraction { digits, is_trimmed: false } => Some(digits),
        _ => None,
    };
    tokens.iter().take(4).map_while(digits).sum()
}

/// The nanoseconds in `hours:minutes:seconds`. `days.` or `days:` may come first and the seconds may be left out. As in
/// .NET, a bare number counts days, and so does the first of three if it is above 23.
pub(crate) fn read_time_span(text: &str) -> Option<u128> {
    let parts: Vec<_> = text.splitn(5, ':').collect();
    match (parts[0].split_once('.'), &parts[..]) {
        (None, &[days]) => sum(days, "0", "0", "0"),
        (None, &[hours, minutes]) => sum("0", hours, minutes, "0"),
        (None, &[first, second, third]) => sum("0", first, second, third).or_else(|| sum(first, second, third, "0")),
        (None, &[days, hours, minutes, seconds]) | (Some((days, hours)), &[_, minutes, seconds]) => {
            sum(days, hours, minutes, seconds)
        }
        (Some((days, hours)), &[_, minutes]) => sum(days, hours, minutes, "0"),
        _ => None,
    }
}

fn sum(days: &str, hours: &str, minutes: &str, seconds: &str) -> Option<u128> {
    let (seconds, fraction) = match seconds.split_once('.') {
        Some(("", fraction)) => ("0", fraction),
        split => split.unwrap_or((seconds, "0")),
    };
    let is_digits = |text: &str| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
    let number = |text: &str| text.parse().ok().filter(|_| is_digits(text));
    let units = [number(days)?, number(hours)?, number(minutes)?, number(seconds)?];
    Split { units, nanoseconds: Scanner(fraction).take_fraction(9) }.total().filter(|_| is_digits(fraction))
}
