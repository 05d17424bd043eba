//! What follows the colon in a field, applied to a value of any type.

use std::sync::OnceLock;

use super::culture::Culture;
use super::date::DateFormat;
use super::duration::DurationFormat;
use super::kind::Kind;
use super::limits::MAX_SPECIFIER;
use super::number::{NumberFormat, is_standard};
use crate::engine::schema::{TypeInfo, Value};
use crate::engine::value::Raw;
use crate::engine::value::quote::quoted;

/// The default is the empty one, which converts as a binding with no format does.
#[derive(Default)]
pub(crate) struct Specifier {
    pub(super) text: String,
    number: OnceLock<Result<NumberFormat, String>>,
    date: OnceLock<Result<DateFormat, String>>,
    duration: OnceLock<Result<DurationFormat, String>>,
}

impl Specifier {
    /// Refuses what no type could make sense of.
    pub(super) fn new(text: &str) -> Result<Self, String> {
        if text.len() > MAX_SPECIFIER {
            return Err(format!("the format of one field has more than {MAX_SPECIFIER} bytes"));
        }
        let this = Self { text: text.to_owned(), ..Self::default() };
        // To a date, most text is just that. So it does not vouch for what is plainly meant for a number.
        let may_be_for_time = if is_standard(text) { text.len() == 1 } else { text.contains(char::is_alphabetic) };
        match this.number() {
            Err(cause) if !may_be_for_time || (this.date().is_err() && this.duration().is_err()) => Err(cause),
            _ => Ok(this),
        }
    }

    fn is_general(&self) -> bool {
        matches!(&*self.text, "" | "G" | "g")
    }

    fn number(&self) -> Result<&NumberFormat, String> {
        parsed(&self.number, &self.text, NumberFormat::parse)
    }

    fn date(&self) -> Result<&DateFormat, String> {
        parsed(&self.date, &self.text, DateFormat::parse)
    }

    fn duration(&self) -> Result<&DurationFormat, String> {
        parsed(&self.duration, &self.text, DurationFormat::parse)
    }

    /// Whether the type's own `Display` and `FromStr` decide.
    fn leaves_it_to(&self, kind: Kind, culture: Option<&Culture>) -> bool {
        match kind {
            Kind::Text => true,
            Kind::Enum(_) => self.is_general() || self.text.eq_ignore_ascii_case("F"),
            Kind::Other => self.is_general(),
            Kind::Bool | Kind::Number(_) => self.is_general() && culture.is_none(),
            Kind::Date(_) | Kind::Duration(_) => self.text.is_empty() && culture.is_none(),
        }
    }

    /// `value` is no `Option`.
    pub fn print(&self, value: &Value, culture: Option<&Culture>) -> Result<String, String> {
        let (kind, symbols) = (Kind::of(value.ty), Culture::or_plain(culture));
        if self.leaves_it_to(kind, culture)
            && let Some(text) = value.to_text()
        {
            return Ok(text);
        }
        match kind {
            Kind::Number(ty) => self.number()?.print(value, ty, symbols.numbers()),
            Kind::Date(ty) => self.date()?.print(&value.raw, ty, symbols.dates()),
            Kind::Duration(ty) => Ok(self.duration()?.print(&value.raw, ty, symbols.numbers())),
            Kind::Bool if self.is_general() => Ok(if value.raw.get() { "True" } else { "False" }.to_owned()),
            Kind::Enum(variants) => variants.print(&value.raw, &self.text).ok_or_else(|| self.misfit(value.ty)),
            _ => {
                let text = value.to_text().ok_or_else(|| lacks_display(value.ty))?;
                self.number()?.print_shown(&text, symbols.numbers()).unwrap_or_else(|| Err(self.misfit(value.ty)))
            }
        }
    }

    /// `ty` is no `Option`. `old` is the value of that type whose text was edited.
    pub fn read(
        &self,
        text: &str,
        ty: &'static TypeInfo,
        old: Option<&Raw>,
        culture: Option<&Culture>,
    ) -> Result<Raw, String> {
        let (kind, symbols) = (Kind::of(ty), Culture::or_plain(culture));
        let text = if matches!(kind, Kind::Text) { text } else { text.trim() };
        if let Some(parse) = ty.parse.filter(|_| self.leaves_it_to(kind, culture)) {
            return parse(text);
        }
        match kind {
            Kind::Number(number) => self.number()?.read(text, ty, number, symbols.numbers()),
            Kind::Date(date) => self.date()?.read(text, old, date, symbols.dates()),
            Kind::Duration(duration) => self.duration()?.read(text, old, duration, symbols.numbers()),
            Kind::Bool if self.is_general() => text
                .to_ascii_lowercase()
                .parse::<bool>()
                .map(Raw::new)
                .map_err(|_| "it is neither True nor False".to_owned()),
            Kind::Enum(variants) => {
                variants.read(text, &self.text).map_or_else(|| ty.parse.ok_or_else(|| lacks(ty, "FromStr"))?(text), Ok)
            }
            Kind::Bool => Err(self.misfit(ty)),
            Kind::Text | Kind::Other => {
                let parse = ty.parse.ok_or_else(|| lacks(ty, "FromStr"))?;
                parse(&self.number()?.read_plain(text, symbols.numbers())?)
            }
        }
    }

    fn misfit(&self, ty: &TypeInfo) -> String {
        format!("the format {} does not suit {}", quoted(&self.text), ty.name())
    }
}

fn parsed<'a, F>(
    cell: &'a OnceLock<Result<F, String>>,
    text: &str,
    parse: fn(&str) -> Result<F, String>,
) -> Result<&'a F, String> {
    cell.get_or_init(|| parse(text)).as_ref().map_err(|cause| format!("the format {}: {cause}", quoted(text)))
}

pub(crate) fn lacks_display(ty: &TypeInfo) -> String {
    lacks(ty, "Display")
}

fn lacks(ty: &TypeInfo, name: &str) -> String {
    format!(
        "dprop knows of no `{name}` for {}; if the type has one, make it known with `#[derive(Bindable)]`",
        ty.name()
    )
}
