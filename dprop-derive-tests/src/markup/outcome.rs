//! How a case came out.

use std::fmt;

/// How dprop's behaviour in a case compares with WPF's.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// Every value agrees, or both refuse.
    Same,
    /// A value differs, with no error and no diagnostic.
    Silent,
    /// A value differs, and dprop raised a diagnostic.
    Warned,
    /// dprop gave an error where WPF went on.
    Refused,
    /// WPF threw, and dprop went on.
    Lenient,
    /// dprop panicked.
    Panic,
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&format!("{self:?}").to_lowercase())
    }
}

/// A verdict, and what led to it.
#[derive(Debug)]
pub struct Outcome {
    /// The kind of outcome.
    pub verdict: Verdict,
    /// Each value that differs, or the step at which only one side failed.
    pub differences: Vec<String>,
    /// The error or the first diagnostic.
    pub message: Option<String>,
}

impl Outcome {
    /// The outcome without its message, whose wording may change.
    pub fn summary(&self) -> String {
        format!("{}\t{}", self.verdict, self.differences.join("; "))
    }
}

impl fmt::Display for Outcome {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.summary())?;
        self.message.iter().try_for_each(|message| write!(f, "; {}", message.replace('\n', " ")))
    }
}
