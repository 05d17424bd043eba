//! The links of a path.

use std::cell::Cell;
use std::fmt;
use std::rc::Rc;

use super::path_text::{Piece, split_path};
use super::text::TextStep;
use crate::engine::registry::is_name_char;
use crate::engine::schema::{AnyProperty, Class, Error, ErrorKind, TypeInfo, Value};

/// Why a path gives no value: an error, or else just that something on the way is not there yet.
pub(crate) type Broken = Option<Error>;

pub(crate) type Conversion = Rc<dyn Fn(&Value) -> Result<Value, String>>;

#[derive(Clone)]
pub(crate) enum Step {
    Property(AnyProperty),
    /// A property of the data context, whose class the compiler has not seen.
    ContextProperty(AnyProperty),
    /// With the property it meant last time, and on which class.
    Name(Rc<str>, Cell<Option<(Class, AnyProperty)>>),
    /// What stands between `[` and `]`.
    Index(Rc<str>),
    /// The current item of a list, written `/`.
    Current,
    /// Converts to this type, if need be.
    Into(&'static TypeInfo),
    Convert {
        forward: Conversion,
        back: Option<Conversion>,
    },
    /// A converter whose answer may be a `NoValue`.
    Filter {
        forward: Conversion,
        back: Option<Conversion>,
    },
    /// Makes or reads text, in the binding's culture.
    Text(Rc<dyn TextStep>),
    /// Stands for a path that could not be parsed.
    Malformed(Error),
}

impl Step {
    /// Parses `Team[0].Name`, `Team/Name` or `(Grid.Row)`. An empty path, or `.`, is the origin itself.
    pub fn parse_path(path: &str) -> Vec<Self> {
        let steps = split_path(path).and_then(|pieces| pieces.into_iter().map(Self::of_piece).collect());
        let malformed = |cause| Error::new(ErrorKind::Argument, format!("the path {path:?} {cause}"));
        steps.unwrap_or_else(|cause| vec![Self::Malformed(malformed(cause))])
    }

    pub fn of_piece(piece: Piece<'_>) -> Result<Self, String> {
        const USAGE: &str = "a path is names with dots between, and `(Owner.Name)` for attached properties";
        match piece {
            Piece::Name(name) | Piece::Qualified(name) => {
                match name.chars().find(|&c| !(is_name_char(c) || ".:".contains(c))) {
                    Some(bad) => Err(format!("has `{bad}`; {USAGE}")),
                    None => Ok(Self::Name(name.into(), Cell::default())),
                }
            }
            Piece::Index(key) => Ok(Self::Index(key.into())),
            Piece::Current => Ok(Self::Current),
        }
    }

    #[inline]
    pub fn is_link(&self) -> bool {
        !matches!(self, Self::Into(_) | Self::Convert { .. } | Self::Filter { .. } | Self::Text(_))
    }

    pub(super) fn name(&self) -> &str {
        match self {
            Self::Property(property) | Self::ContextProperty(property) => property.name(),
            Self::Name(name, _) | Self::Index(name) => name,
            Self::Current => "/",
            _ => "?",
        }
    }
}

impl fmt::Display for Step {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Self::Index(key) = self { write!(f, "[{key}]") } else { f.write_str(self.name()) }
    }
}

/// The links among `steps`, as a path is written.
pub(super) fn path_text(steps: &[Step]) -> String {
    steps.iter().filter(|step| step.is_link()).fold(String::new(), |text, step| {
        let needs_dot = !(text.is_empty() || text.ends_with('/') || matches!(step, Step::Index(_) | Step::Current));
        text + if needs_dot { "." } else { "" } + &step.to_string()
    })
}
