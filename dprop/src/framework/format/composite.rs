//! Text with fields in it.

use std::fmt;
use std::str::FromStr;
use std::sync::Arc;

use super::culture::Culture;
use super::limits::{MAX_FIELDS, MAX_TEXT, MAX_WIDTH};
use super::scan::between;
use super::specifier::Specifier;
use crate::engine::schema::{Error, ErrorKind, TypeInfo, Value};
use crate::engine::value::Raw;
use crate::engine::value::quote::{one_line, quoted};

/// One of .NET's formats for numbers, dates and durations, which prints a value and reads it back. Cloning is cheap.
///
/// It is either a specifier, such as `N2` or `yyyy-MM-dd`, or text with fields, such as `Total: {0,8:C}`.
///
/// ```
/// use dprop::{Culture, Format};
///
/// let (format, culture) = (Format::new("Total: {0:C}")?, Culture::en_us());
/// assert_eq!(format.print(1234.5, &culture)?, "Total: $1,234.50");
/// assert_eq!(format.read::<f64>("Total: $1,234.50", &culture)?, 1234.5);
/// assert_eq!(Format::new("X")?.print(-1, None)?, "FFFFFFFF");
/// # Ok::<(), dprop::Error>(())
/// ```
#[derive(Clone)]
#[doc(alias = "StringFormat")]
pub struct Format(Arc<Parsed>);

struct Parsed {
    source: String,
    /// The text before the first field.
    lead: String,
    fields: Vec<Field>,
}

struct Field {
    index: usize,
    /// A negative width aligns to the left.
    width: isize,
    specifier: Specifier,
    /// The text up to the next field.
    tail: String,
}

impl Format {
    /// Parses a format.
    ///
    /// # Errors
    /// If it is malformed, could suit no type, or goes over a limit.
    pub fn new(text: &str) -> Result<Self, Error> {
        Self::parse(text).map_err(|cause| Error::new(ErrorKind::Argument, format!("{}: {cause}", quoted(text))))
    }

    /// The text of `value`, in a culture or `None`. An empty `Option` gives an empty field, and a `Vec<Value>` has the
    /// values for `{0}`, `{1}` and so on.
    ///
    /// # Errors
    /// If the format does not suit the value's type, or the text would be longer than 1 MiB.
    pub fn print<'c, T: Clone + 'static>(
        &self,
        value: T,
        culture: impl Into<Option<&'c Culture>>,
    ) -> Result<String, Error> {
        let value = Value::new(value);
        let values = value.get::<Vec<Value>>().unwrap_or_else(|| vec![value]);
        let text = self.print_values(&values.iter().map(Value::core).collect::<Vec<_>>(), culture.into());
        text.and_then(|text| text.ok_or_else(Self::too_long)).map_err(|cause| Error::new(ErrorKind::Conversion, cause))
    }

    /// The value that `text` stands for, in a culture or `None`. What the format puts around the value may be left out.
    /// Empty text is `None` for an `Option`.
    ///
    /// # Errors
    /// If the text is no `T`.
    pub fn read<'c, T: Clone + 'static>(
        &self,
        text: &str,
        culture: impl Into<Option<&'c Culture>>,
    ) -> Result<T, Error> {
        Ok(self.read_value(text, TypeInfo::known::<T>(), None, culture.into())?.raw.get())
    }

    fn parse(source: &str) -> Result<Self, String> {
        let mut parsed = Parsed { source: source.to_owned(), lead: String::new(), fields: Vec::new() };
        if source.contains(['{', '}']) {
            parsed.add_pieces(source)?;
        } else {
            parsed.fields.push(Field { index: 0, width: 0, specifier: Specifier::new(source)?, tail: String::new() });
        }
        Ok(Self(Arc::new(parsed)))
    }

    pub(crate) fn too_long() -> String {
        format!("there are more than {MAX_TEXT} bytes in one formatted text")
    }

    /// Refuses a field for which there will be no value.
    pub(crate) fn check_count(&self, count: usize) -> Result<(), String> {
        match self.0.fields.iter().find(|field| field.index >= count) {
            Some(field) => Err(format!("`{{{}}}` does not name one of the {count} bound values", field.index)),
            None => Ok(()),
        }
    }

    /// Whether it only puts text around the value, as `{0} kg` does.
    #[cfg(feature = "xaml")]
    pub(crate) fn has_no_specifier(&self) -> bool {
        self.specifier_bytes() == 0
    }

    #[cfg(feature = "xaml")]
    pub(crate) fn specifier_bytes(&self) -> usize {
        self.0.fields.iter().map(|field| field.specifier.text.len()).sum()
    }

    /// `None` if the text would be too long.
    pub(crate) fn print_values(
        &self,
        values: &[Option<Value>],
        culture: Option<&Culture>,
    ) -> Result<Option<String>, String> {
        self.check_count(values.len())?;
        let mut text = self.0.lead.clone();
        for field in &self.0.fields {
            if text.len() > MAX_TEXT {
                break;
            }
            let shown =
                values[field.index].as_ref().map_or(Ok(String::new()), |it| field.specifier.print(it, culture))?;
            let pad = " ".repeat(field.width.unsigned_abs().saturating_sub(shown.chars().take(MAX_WIDTH).count()));
            text.extend(if field.width < 0 { [&*shown, &pad, &field.tail] } else { [&*pad, &shown, &field.tail] });
        }
        Ok(Some(text).filter(|text| text.len() <= MAX_TEXT))
    }

    /// `old` is the value whose text was edited, of the type inside `ty` if that is an `Option`.
    pub(crate) fn read_value(
        &self,
        text: &str,
        ty: &'static TypeInfo,
        old: Option<&Raw>,
        culture: Option<&Culture>,
    ) -> Result<Value, Error> {
        self.0.read(text, ty, old, culture).map(|raw| Value { raw, ty }).map_err(|cause| {
            let context = format!("cannot read {} as {}", quoted(text), ty.core().name());
            Error::new(ErrorKind::Conversion, one_line(&cause)).within(context)
        })
    }
}

impl Parsed {
    fn add_pieces(&mut self, mut rest: &str) -> Result<(), String> {
        for _ in 0..=MAX_FIELDS {
            let (before, from) = rest.split_at(rest.find(['{', '}']).unwrap_or(rest.len()));
            let text = self.fields.last_mut().map_or(&mut self.lead, |field| &mut field.tail);
            text.push_str(before);
            if from.is_empty() {
                return Ok(());
            } else if from.starts_with("{{") || from.starts_with("}}") {
                text.push_str(&from[..1]);
                rest = &from[2..];
            } else {
                let field = from.strip_prefix('{').and_then(|inside| inside.split_once('}'));
                let (field, after) = field.ok_or("its braces do not match")?;
                self.fields.push(Field::parse(field)?);
                rest = after;
            }
        }
        Err(format!("it has more than {MAX_FIELDS} fields and doubled braces"))
    }

    fn read(
        &self,
        text: &str,
        ty: &'static TypeInfo,
        old: Option<&Raw>,
        culture: Option<&Culture>,
    ) -> Result<Raw, String> {
        let (Some(first), Some(last)) = (self.fields.first(), self.fields.last()) else {
            return Err("the format has no field".to_owned());
        };
        if self.fields.iter().any(|field| field.index > 0) {
            return Err("the format shows several values".to_owned());
        }
        let core = ty.core();
        if core.is::<String>() && self.fields.len() == 1 {
            let inside = text.strip_prefix(&self.lead).and_then(|text| text.strip_suffix(&last.tail));
            return Ok(ty.wrap_core(Raw::new(first.unpadded(inside.unwrap_or(text)).to_owned())));
        }
        let one_side = || between(text, &self.lead, "").or_else(|| between(text, "", &last.tail));
        let inside = between(text, &self.lead, &last.tail).or_else(one_side).unwrap_or(text);
        if let Some(option) = ty.option.filter(|_| inside.trim().is_empty() || self.is_text_of_none(text)) {
            return Ok((option.wrap)(None));
        }
        let repeated = (self.fields.len() > 1).then(|| self.read_fields(inside, core, old, culture)).flatten();
        repeated.map_or_else(|| first.specifier.read(inside, core, old, culture), Ok).map(|raw| ty.wrap_core(raw))
    }

    fn is_text_of_none(&self, text: &str) -> bool {
        let literal = self.lead.chars().chain(self.fields.iter().flat_map(|field| field.tail.chars()));
        literal.filter(|c| !c.is_whitespace()).eq(text.chars().filter(|c| !c.is_whitespace()))
    }

    /// For a value that is shown more than once, as by `{0:d} at {0:t}`. Each field that was edited changes it.
    fn read_fields(
        &self,
        mut rest: &str,
        ty: &'static TypeInfo,
        old: Option<&Raw>,
        culture: Option<&Culture>,
    ) -> Option<Raw> {
        /// How often the text between two fields may occur within the first of them.
        const TRIES: usize = 8;
        let mut value = old.cloned();
        for (field, number) in self.fields.iter().zip(1..) {
            let shows = |raw: &Raw, part: &str| {
                field.specifier.print(&Value { raw: raw.clone(), ty }, culture).is_ok_and(|shown| shown == part.trim())
            };
            let read = |part: &str| match old.into_iter().chain(&value).any(|raw| shows(raw, part)) {
                true => value.clone(),
                false => field.specifier.read(part, ty, value.as_ref(), culture).ok(),
            };
            if number == self.fields.len() {
                return read(rest);
            }
            let splits =
                rest.match_indices(&field.tail).take(TRIES).map(|(at, tail)| (&rest[..at], &rest[at + tail.len()..]));
            let readings: Vec<_> = splits.filter_map(|(part, after)| Some((read(part)?, part, after))).collect();
            let (raw, _, after) = readings.iter().find(|(raw, part, _)| shows(raw, part)).or(readings.first())?;
            (value, rest) = (Some(raw.clone()), after);
        }
        None
    }
}

impl Field {
    fn parse(field: &str) -> Result<Self, String> {
        let (place, specifier) = field.split_once(':').unwrap_or((field, ""));
        let (index, width) = place.split_once(',').unwrap_or((place, "0"));
        let width = width.trim().parse::<isize>().ok().filter(|width| width.unsigned_abs() <= MAX_WIDTH);
        Ok(Self {
            index: index
                .trim()
                .parse()
                .map_err(|_| format!("the field {} does not name one of the values", quoted(field)))?,
            width: width.ok_or_else(|| format!("the width in {} is not a number up to {MAX_WIDTH}", quoted(field)))?,
            specifier: Specifier::new(specifier)?,
            tail: String::new(),
        })
    }

    fn unpadded<'a>(&self, text: &'a str) -> &'a str {
        match self.width {
            0 => text,
            1.. => text.trim_start_matches(' '),
            _ => text.trim_end_matches(' '),
        }
    }
}

/// As [`Format::new`].
impl FromStr for Format {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Self::new(text)
    }
}

/// The text that it was made from.
impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0.source)
    }
}

impl fmt::Debug for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Format").field(&self.0.source).finish()
    }
}

impl PartialEq for Format {
    fn eq(&self, other: &Self) -> bool {
        self.0.source == other.0.source
    }
}

impl Eq for Format {}
