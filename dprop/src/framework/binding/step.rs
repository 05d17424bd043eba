//! The links of a path.

use std::cell::Cell;
use std::rc::Rc;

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
    /// Converts to this type, if need be.
    Into(&'static TypeInfo),
    Convert {
        forward: Conversion,
        back: Option<Conversion>,
    },
    /// Makes or reads text, in the binding's culture.
    Text(Rc<dyn TextStep>),
    /// Stands for a path that could not be parsed.
    Malformed(Error),
}

impl Step {
    /// Parses `Team.TeamName` or `(Grid.Row)`. An empty path, or `.`, is the origin itself.
    pub fn parse_path(path: &str) -> Vec<Self> {
        let malformed =
            |cause: &str| vec![Self::Malformed(Error::new(ErrorKind::Argument, format!("the path {path:?} {cause}")))];
        let (mut steps, mut rest) = (Vec::new(), path.trim());
        if rest.is_empty() || rest == "." {
            return steps;
        }
        loop {
            let (name, after) = match rest.strip_prefix('(').map(|inside| inside.split_once(')')) {
                Some(Some(split)) => split,
                Some(None) => return malformed("lacks a `)`"),
                None => rest.split_at(rest.find('.').unwrap_or(rest.len())),
            };
            let name = name.trim();
            if let Some(bad) = name.chars().find(|&c| !(is_name_char(c) || ".:".contains(c))) {
                return malformed(&format!(
                    "has `{bad}`; a path is names with dots between, and `(Owner.Name)` for attached properties"
                ));
            }
            if name.is_empty() {
                return malformed("has an empty name");
            }
            steps.push(Self::Name(name.into(), Cell::default()));
            match after.trim_start() {
                "" => return steps,
                after if after.starts_with('.') => rest = after[1..].trim_start(),
                _ => return malformed("lacks a `.` after `)`"),
            }
        }
    }

    #[inline]
    pub fn is_link(&self) -> bool {
        !matches!(self, Self::Into(_) | Self::Convert { .. } | Self::Text(_))
    }

    pub(super) fn name(&self) -> &str {
        match self {
            Self::Property(property) | Self::ContextProperty(property) => property.name(),
            Self::Name(name, _) => name,
            _ => "?",
        }
    }
}
