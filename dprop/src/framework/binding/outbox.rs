//! What a binding that writes to its source remembers.

use std::cell::{Cell, RefCell};

use super::spec::{Mode, Spec};
use crate::engine::schema::{AnyProperty, Error, UpdateSource};
use crate::engine::settle;
use crate::engine::store::DependencyObject;
use crate::engine::value::Raw;

#[derive(Default)]
pub(super) struct Outbox {
    pub moment: UpdateSource,
    /// What was written to the target. It shows there until the source has taken it.
    pub written: RefCell<Option<Raw>>,
    /// What it showed before that. One-way-to-source has no source to read back after a refusal.
    pub before: RefCell<Option<Raw>>,
    /// `written` was taken from underneath an animation, and so has not been through the coercer.
    pub is_uncoerced: Cell<bool>,
    pub is_due: Cell<bool>,
    /// It is in the midst of writing to the inputs of a combination.
    pub is_splitting: Cell<bool>,
    /// The change in which it last wrote to its source.
    pub sent_in: Cell<u64>,
    /// Why the last written value did not get there.
    pub problem: RefCell<Option<Error>>,
}

impl Outbox {
    pub fn new(spec: &Spec, mode: Mode, target: &DependencyObject, property: AnyProperty) -> Box<Self> {
        let moment = spec.update_source.or(target.meta(property).update_source).unwrap_or_default();
        // The target's value from before is the first to be sent, and an animated one never is.
        let is_animated = target.animator(property).is_some();
        let present = || if is_animated { target.unanimated(property) } else { target.read(property) };
        let written = RefCell::new((mode == Mode::OneWayToSource).then(present));
        Box::new(Self { moment, written, is_uncoerced: Cell::new(is_animated), ..Self::default() })
    }

    #[inline]
    pub fn written(&self) -> Option<Raw> {
        self.written.borrow().clone()
    }

    pub fn problem(&self) -> Option<Error> {
        self.problem.borrow().clone()
    }

    pub fn has_just_sent(&self) -> bool {
        self.sent_in.get() == settle::change_id()
    }
}
