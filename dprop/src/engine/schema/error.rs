use std::fmt;

use super::AnyProperty;
use crate::engine::value::quote::one_line_of;

/// How many characters of a very long message.
const KEPT_AT_EACH_END: usize = 1000;

/// Why an operation was refused, or what went wrong with a value that came from data.
///
/// The message names the class, the property and, where its type has `Debug`, the value. It is one line, of a length
/// that is fit for a log, whatever the names and values in it hold.
#[derive(Clone, PartialEq, Eq)]
pub struct Error(Box<Details>);

#[derive(Clone)]
struct Details {
    kind: ErrorKind,
    property: Option<AnyProperty>,
    message: String,
    /// How long the message was before any context was put in front of it.
    cause_length: usize,
}

impl PartialEq for Details {
    fn eq(&self, other: &Self) -> bool {
        (self.kind, self.property, &self.message) == (other.kind, other.property, &other.message)
    }
}

impl Eq for Details {}

/// The cause of an [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The property's validator refused the value.
    Invalid,
    /// A `try_coerce` callback rejected the change.
    Rejected,
    /// The property is read-only, and the caller has no key.
    ReadOnly,
    /// The property's metadata rules this out: `not_data_bindable` or `animation_prohibited`.
    Prohibited,
    /// A value has another type than the one needed.
    WrongType,
    /// An object has another class than the one needed.
    WrongClass,
    /// Text could not be parsed, or a converter failed.
    Conversion,
    /// Nothing has this name or key.
    NotFound,
    /// Several things have this name.
    Ambiguous,
    /// The change would give an object a second parent, or make it its own ancestor.
    Tree,
    /// Writes, bindings, triggers, templates or dictionaries feed each other without end.
    Loop,
    /// A binding's source refused the value that was written back.
    Source,
    /// A class or property is declared in a way that cannot work.
    Registration,
    /// An argument is out of range or contradicts another.
    Argument,
    /// The object, or the thread that owned it, is gone.
    Gone,
    /// It was made with [`Error::other`].
    Other,
}

impl Error {
    pub(crate) fn new(kind: ErrorKind, message: impl fmt::Display) -> Self {
        Self::worded(kind, one_line_of(KEPT_AT_EACH_END, &message.to_string()))
    }

    fn worded(kind: ErrorKind, message: String) -> Self {
        Self(Box::new(Details { kind, property: None, cause_length: message.len(), message }))
    }

    /// An error about a property, with no object at hand.
    pub(crate) fn about(kind: ErrorKind, property: AnyProperty, cause: impl fmt::Display) -> Self {
        Self::new(kind, format_args!("{property}: {cause}")).concerning(property)
    }

    pub(crate) fn concerning(mut self, property: AnyProperty) -> Self {
        self.0.property = Some(property);
        self
    }

    /// The same error, with `context` in front of its message.
    pub(crate) fn within(mut self, context: impl fmt::Display) -> Self {
        self.0.message = one_line_of(KEPT_AT_EACH_END, &format!("{context}: {}", self.0.message));
        self
    }

    /// The message without what [`within`](Self::within) has put in front of it, unless that had to abridge it.
    pub(crate) fn cause(&self) -> &str {
        let message = &self.0.message;
        message.get(message.len().saturating_sub(self.0.cause_length)..).unwrap_or(message)
    }

    /// An error of your own, for [`diagnostics::report`](crate::diagnostics::report).
    pub fn other(message: impl fmt::Display) -> Self {
        Self::worded(ErrorKind::Other, message.to_string())
    }

    /// The cause.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// The property concerned, if the error is about one.
    pub fn property(&self) -> Option<AnyProperty> {
        self.0.property
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0.message)
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}: {}", self.0.kind, self.0.message)
    }
}

impl std::error::Error for Error {}
