use std::fmt::{self, Display};
use std::rc::Rc;

use super::quote::one_line;

pub(super) type Result<T, E = Error> = std::result::Result<T, E>;

/// Why markup did not load, and where. It displays as `file:line:column: cause`, on one line: control
/// characters are escaped, and long text is abridged.
#[derive(Clone, PartialEq, Eq)]
#[doc(alias = "XamlParseException")]
pub struct Error(Box<Details>);

#[derive(Clone, PartialEq, Eq)]
struct Details {
    kind: ErrorKind,
    file: Option<String>,
    line: usize,
    column: usize,
    cause: String,
}

/// The cause of an [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A file could not be had from the resolver.
    Io,
    /// The bytes are not text in the encoding that the file has or declares.
    Encoding,
    /// The XML, a markup extension or a path is malformed.
    Syntax,
    /// No class, property, resource or element has this name, or several do.
    Name,
    /// A value does not convert or is refused, or the markup contradicts itself.
    Invalid,
    /// It may be valid XAML, but the loader does not support it.
    Unsupported,
    /// The markup is too large or too deep, or refers to itself without end.
    Limit,
}

impl Error {
    /// The kind of cause.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// The path under which the resolver was asked for the file. `None` for markup that was given as bytes.
    pub fn file(&self) -> Option<&str> {
        self.0.file.as_deref()
    }

    /// The line, counted from 1.
    pub fn line(&self) -> usize {
        self.0.line
    }

    /// The column in characters, counted from 1.
    pub fn column(&self) -> usize {
        self.0.column
    }

    /// What is wrong, without the position.
    pub fn cause(&self) -> &str {
        &self.0.cause
    }
}

impl Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(file) = self.file() {
            write!(f, "{}:", one_line(file))?;
        }
        write!(f, "{}:{}: {}", self.line(), self.column(), self.cause())
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}: {self}", self.kind())
    }
}

impl std::error::Error for Error {}

/// A decoded file.
pub(super) struct File {
    pub path: Option<String>,
    pub text: String,
}

/// A place in a file. Its line and column are counted only for an error. That takes a pass over the file, so an
/// error is never made just to be discarded.
#[derive(Clone)]
pub(super) struct Place {
    pub file: Rc<File>,
    pub offset: usize,
}

impl Place {
    /// Just after `text`, which is all that could be read of the file.
    pub fn after(path: Option<&str>, text: String) -> Self {
        Self { offset: text.len(), file: Rc::new(File { path: path.map(str::to_owned), text }) }
    }

    pub fn error(&self, kind: ErrorKind, cause: impl Display) -> Error {
        let before = self.file.text.get(..self.offset).unwrap_or(&self.file.text);
        let breaks = before.matches(['\n', '\r']).count() - before.matches("\r\n").count();
        let column = before.chars().rev().take_while(|c| !matches!(c, '\n' | '\r')).count() + 1;
        let (file, cause) = (self.file.path.clone(), one_line(&cause.to_string()));
        Error(Box::new(Details { kind, file, line: breaks + 1, column, cause }))
    }

    /// Raises a diagnostic for something that has no effect, and lets the load go on.
    pub fn warn(&self, cause: impl fmt::Display) {
        crate::diagnostics::report(&crate::Error::new(crate::ErrorKind::Argument, self.invalid(cause).to_string()));
    }

    pub fn invalid(&self, cause: impl Display) -> Error {
        self.error(ErrorKind::Invalid, cause)
    }

    pub fn overspent(&self, cause: impl Display) -> Error {
        self.error(ErrorKind::Limit, cause)
    }

    pub fn unsupported(&self, what: impl Display) -> Error {
        self.error(ErrorKind::Unsupported, format_args!("{what} is not supported"))
    }

    /// What the runtime refused, as an error at this place.
    pub fn refused(&self, error: crate::Error) -> Error {
        let kind = match error.kind() {
            crate::ErrorKind::NotFound | crate::ErrorKind::Ambiguous => ErrorKind::Name,
            crate::ErrorKind::Loop => ErrorKind::Limit,
            _ => ErrorKind::Invalid,
        };
        self.error(kind, error)
    }
}
