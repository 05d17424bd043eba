//! The `StringFormat` of a binding: .NET's composite formats for numbers, in the invariant culture.

use crate::Value;
use crate::xaml::wrapped::opened;

/// How wide a field, and how many digits a number, may be asked to have.
const MAX_WIDTH: usize = 256;
const MAX_FIELDS: usize = 128;

pub(in crate::xaml) struct Format(Vec<Piece>);

enum Piece {
    Text(String),
    /// A negative width aligns to the left.
    Field {
        index: usize,
        width: isize,
        number: Option<Number>,
    },
}

/// A numeric format, standard or custom.
#[derive(Default)]
struct Number {
    prefix: String,
    suffix: String,
    whole_digits: usize,
    least_decimals: usize,
    most_decimals: usize,
    is_grouped: bool,
    /// `X` or `x`.
    hexadecimal: Option<char>,
}

impl Format {
    /// `count` is how many values there will be. Text without braces is the numeric format of the first.
    pub fn parse(text: &str, count: usize) -> Result<Self, String> {
        if !text.contains(['{', '}']) {
            return Ok(Self(vec![Piece::Field { index: 0, width: 0, number: Number::unless_general(text)? }]));
        }
        let (mut pieces, mut rest) = (Vec::new(), text);
        while let Some(brace) = rest.find(['{', '}']) {
            let (before, from) = rest.split_at(brace);
            pieces.push(Piece::Text(before.to_owned()));
            if from.starts_with("{{") || from.starts_with("}}") {
                pieces.push(Piece::Text(from[..1].to_owned()));
                rest = &from[2..];
            } else {
                let field = from.strip_prefix('{').and_then(|inside| inside.split_once('}'));
                let (field, after) = field.ok_or("its braces do not match")?;
                pieces.push(Piece::field(field, count)?);
                rest = after;
            }
            if pieces.len() > 2 * MAX_FIELDS {
                return Err(format!("it has more than {MAX_FIELDS} fields and doubled braces"));
            }
        }
        pieces.push(Piece::Text(rest.to_owned()));
        Ok(Self(pieces))
    }

    pub fn groups_digits(&self) -> bool {
        self.0.iter().any(|piece| matches!(piece, Piece::Field { number: Some(Number { is_grouped: true, .. }), .. }))
    }

    /// `None` if the text would have more than `most` bytes.
    pub fn apply(&self, values: &[Value], most: usize) -> Result<Option<String>, String> {
        let mut formatted = String::new();
        for piece in &self.0 {
            match piece {
                Piece::Text(text) => formatted.push_str(text),
                Piece::Field { index, width, number } => {
                    let text = show(&values[*index], number.as_ref())?;
                    let length = text.chars().take(MAX_WIDTH).count();
                    let pad = " ".repeat(width.unsigned_abs().saturating_sub(length));
                    formatted.extend(if *width < 0 { [text, pad] } else { [pad, text] });
                }
            }
            if formatted.len() > most {
                return Ok(None);
            }
        }
        Ok(Some(formatted))
    }
}

fn show(value: &Value, number: Option<&Number>) -> Result<String, String> {
    let Some(value) = opened(value) else { return Ok(String::new()) };
    let text = value.to_text().ok_or_else(|| format!("{} has no `Display`", value.type_name()))?;
    let formatted = number.filter(|_| !value.is::<String>()).and_then(|number| number.apply(&text));
    Ok(formatted.unwrap_or(text))
}

impl Piece {
    fn field(field: &str, count: usize) -> Result<Self, String> {
        let (place, number) = field.split_once(':').unwrap_or((field, ""));
        let (index, width) = place.split_once(',').unwrap_or((place, "0"));
        let index = index.trim().parse().ok().filter(|&index| index < count);
        let width = width.trim().parse::<isize>().ok().filter(|width| width.unsigned_abs() <= MAX_WIDTH);
        Ok(Self::Field {
            index: index.ok_or_else(|| format!("`{{{field}}}` does not name one of the {count} bound values"))?,
            width: width.ok_or_else(|| format!("the width in `{{{field}}}` is not a number up to {MAX_WIDTH}"))?,
            number: Number::unless_general(number)?,
        })
    }
}

impl Number {
    fn unless_general(text: &str) -> Result<Option<Self>, String> {
        (!matches!(text, "" | "G" | "g")).then(|| Self::parse(text)).transpose()
    }

    fn parse(text: &str) -> Result<Self, String> {
        let is_standard =
            text.starts_with(|c: char| c.is_ascii_alphabetic()) && text[1..].bytes().all(|b| b.is_ascii_digit());
        let number = if is_standard { Self::standard(text) } else { Self::custom(text) };
        match number {
            Some(number) if number.most_decimals.max(number.whole_digits) <= MAX_WIDTH => Ok(number),
            Some(_) => Err(format!("`{text}` asks for more than {MAX_WIDTH} digits")),
            None => Err(format!("`{text}` is not supported; F, N, P, D, X and patterns such as #,##0.0 are")),
        }
    }

    fn standard(text: &str) -> Option<Self> {
        let (letter, digits) = text.split_at(1);
        let digits = (!digits.is_empty()).then(|| digits.parse().unwrap_or(usize::MAX));
        let decimals = digits.unwrap_or(2);
        let fixed = Self { whole_digits: 1, least_decimals: decimals, most_decimals: decimals, ..Self::default() };
        let whole = Self { whole_digits: digits.unwrap_or(1).max(1), ..Self::default() };
        match letter {
            "F" | "f" => Some(fixed),
            "N" | "n" => Some(Self { is_grouped: true, ..fixed }),
            "P" | "p" => Some(Self { is_grouped: true, suffix: "%".to_owned(), ..fixed }),
            "D" | "d" => Some(whole),
            "X" | "x" => Some(Self { hexadecimal: letter.chars().next(), ..whole }),
            _ => None,
        }
    }

    fn custom(text: &str) -> Option<Self> {
        let (start, end) = (text.find(['0', '#'])?, text.rfind(['0', '#'])? + 1);
        let start = start - usize::from(text[..start].ends_with('.'));
        let (whole, decimals) = text[start..end].split_once('.').unwrap_or((&text[start..end], ""));
        let is_plain = whole.chars().all(|c| "0#,".contains(c)) && decimals.chars().all(|c| "0#".contains(c));
        (is_plain && !text.contains([';', '\\', '\'']) && !text[end..].starts_with(',')).then(|| Self {
            prefix: text[..start].to_owned(),
            suffix: text[end..].to_owned(),
            whole_digits: whole.trim_start_matches(['#', ',']).replace(',', "").len(),
            least_decimals: decimals.trim_end_matches('#').len(),
            most_decimals: decimals.len(),
            is_grouped: whole.contains(','),
            hexadecimal: None,
        })
    }

    /// `text` is a value as `Display` writes it, which for a number has all its digits. `None` if it is no number.
    fn apply(&self, text: &str) -> Option<String> {
        let width = self.whole_digits;
        if let Some(case) = self.hexadecimal {
            let digits = format!("{:0width$x}", text.parse::<u64>().ok()?);
            return Some(if case == 'X' { digits.to_uppercase() } else { digits });
        }
        let shift = if self.prefix.contains('%') || self.suffix.contains('%') { 2 } else { 0 };
        let digits = round(text.strip_prefix('-').unwrap_or(text), shift + self.most_decimals)?;
        let digits = format!("{digits:0>least$}", least = width + self.most_decimals);
        let (whole, decimals) = digits.split_at(digits.len() - self.most_decimals);
        let decimals = &decimals[..decimals.trim_end_matches('0').len().max(self.least_decimals)];
        let sign = if text.starts_with('-') && digits.contains(|c| c != '0') { "-" } else { "" };
        let point = if decimals.is_empty() { "" } else { "." };
        let whole = if self.is_grouped { group(whole) } else { whole.to_owned() };
        Some(format!("{sign}{}{whole}{point}{decimals}{}", self.prefix, self.suffix))
    }
}

/// The digits of `number` times ten to the `decimals`, without leading zeros. A half rounds away from zero.
fn round(number: &str, decimals: usize) -> Option<String> {
    let (whole, fraction) = number.split_once('.').unwrap_or((number, ""));
    if whole.is_empty() || !whole.chars().chain(fraction.chars()).all(|c| c.is_ascii_digit()) {
        return None;
    }
    let mut fraction = fraction.bytes().chain(std::iter::repeat(b'0'));
    let mut digits: Vec<_> =
        std::iter::once(b'0').chain(whole.bytes()).chain(fraction.by_ref().take(decimals)).collect();
    if fraction.next() >= Some(b'5') {
        let last = digits.iter().rposition(|&digit| digit != b'9')?;
        digits[last] += 1;
        digits[last + 1..].fill(b'0');
    }
    Some(digits.into_iter().skip_while(|&digit| digit == b'0').map(char::from).collect())
}

fn group(digits: &str) -> String {
    let mut grouped = String::new();
    for (index, digit) in digits.char_indices() {
        if index > 0 && (digits.len() - index).is_multiple_of(3) {
            grouped.push(',');
        }
        grouped.push(digit);
    }
    grouped
}
