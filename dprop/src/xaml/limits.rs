//! What one load may cost, its merged files included. docs/xaml.md states these figures.
//!
//! The limit on objects is the framework's `Budget`, since templates go on building them after the load.

use super::error::{Error, ErrorKind, Place, Result};
use crate::framework::format::MAX_TEXT;

#[derive(Clone, Copy)]
pub(super) struct Limit {
    pub most: usize,
    what: &'static str,
}

pub(super) const BYTES: Limit = Limit { most: 16 << 20, what: "bytes of markup" };
pub(super) const ELEMENTS: Limit = Limit { most: 200_000, what: "elements and markup extensions" };
pub(super) const ATTRIBUTES: Limit = Limit { most: 256, what: "attributes or properties on one element" };
pub(super) const NAMESPACES: Limit = Limit { most: 1024, what: "namespace declarations in one file" };
pub(super) const NESTING: Limit = Limit { most: 200, what: "levels of nesting" };
pub(super) const EXTENSION_NESTING: Limit = Limit { most: 16, what: "markup extensions inside each other" };
pub(super) const NAME_LENGTH: Limit = Limit { most: 1024, what: "bytes in a name, key, path or namespace" };
pub(super) const MERGES: Limit = Limit { most: 1024, what: "merged dictionaries" };
pub(super) const FILES: Limit = Limit { most: 1024, what: "merged files" };
pub(super) const FILE_NESTING: Limit = Limit { most: 32, what: "files merged inside each other" };
pub(super) const REFERENCE_DEPTH: Limit = Limit { most: 1024, what: "levels of nesting through static resources" };
pub(super) const COPIES: Limit =
    Limit { most: 2_000_000, what: "setters, animations, items and keys taken over by reference" };
pub(super) const STATE_GROUPS: Limit = Limit { most: 64, what: "visual state groups on one element" };
pub(super) const STATES: Limit = Limit { most: 1024, what: "visual states in one group" };
pub(super) const PARTS: Limit = Limit { most: 100_000, what: "parts in a template, with those of its parts" };
pub(super) const FORMATTED_TEXT: Limit = Limit { most: MAX_TEXT, what: "bytes in one formatted text" };
pub(super) const TEXT_IN_LOAD: Limit =
    Limit { most: 32 << 20, what: "bytes of text that bindings format or convert in one load" };
pub(super) const TEXT_HELD: Limit =
    Limit { most: 256 << 20, what: "bytes of formatted or converted text held by the bindings of one load" };

impl Limit {
    pub fn check(self, count: usize, at: &Place) -> Result<()> {
        if count <= self.most { Ok(()) } else { Err(self.error(at)) }
    }

    pub fn error(self, at: &Place) -> Error {
        at.error(ErrorKind::Limit, self.complaint())
    }

    pub fn complaint(self) -> String {
        format!("there are more than {} {}", self.most, self.what)
    }
}

/// A running total under a limit.
pub(super) struct Meter {
    limit: Limit,
    used: usize,
}

impl Meter {
    pub fn new(limit: Limit) -> Self {
        Self { limit, used: 0 }
    }

    pub fn add(&mut self, count: usize, at: &Place) -> Result<()> {
        self.used = self.used.saturating_add(count);
        self.limit.check(self.used, at)
    }
}
