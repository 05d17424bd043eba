//! What few bindings ask for: validation and a delay. The others pay nothing for it.

use std::rc::Rc;
use std::time::Duration;

use crate::engine::schema::{Error, ErrorKind, Value};
use crate::framework::format::Culture;

#[derive(Clone, Default)]
pub(crate) struct Options {
    /// A value that is refused stays on the target, and shows in `Validation` instead of being a diagnostic.
    pub validates: bool,
    pub shows_source_errors: bool,
    /// Those from markup. A typed binding has its rules among its steps.
    pub rules: Vec<Criterion>,
    /// Zero for none.
    pub delay: Duration,
    /// It only watches its property, which may be read-only.
    pub is_export: bool,
}

pub(crate) type Check = Rc<dyn Fn(&Value, Option<Culture>) -> Result<(), String>>;

#[derive(Clone)]
pub(crate) struct Criterion {
    pub check: Check,
    /// Whether it takes the value as the source has it, and not as the target does.
    pub takes_converted: bool,
    pub checks_edits: bool,
    pub checks_source: bool,
}

impl Options {
    /// Whether the value in the source has to be looked at.
    pub(super) fn inspects_source(&self) -> bool {
        self.shows_source_errors || self.rules.iter().any(|rule| rule.checks_source)
    }

    /// The first rule that an edit breaks.
    pub(super) fn check_edit(&self, value: &Value, is_converted: bool, culture: Option<Culture>) -> Result<(), Error> {
        let mut rules = self.rules.iter().filter(|rule| rule.checks_edits && rule.takes_converted == is_converted);
        rules.try_for_each(|rule| (rule.check)(value, culture.clone())).map_err(broken_rule)
    }
}

pub(super) fn broken_rule(message: String) -> Error {
    Error::new(ErrorKind::Invalid, message)
}
