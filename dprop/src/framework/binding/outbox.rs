//! What a binding remembers that writes to its source, or validates it.

use std::cell::{Cell, OnceCell, RefCell};
use std::rc::Rc;

use super::addressee::Addressee;
use super::inspector::Inspector;
use super::options::Options;
use super::spec::{Mode, Spec};
use crate::engine::schema::{AnyProperty, Error, UpdateSource};
use crate::engine::settle;
use crate::engine::store::{DependencyObject, peek};
use crate::engine::value::Raw;
use crate::framework::timer::Timer;
use crate::framework::validation::Report;

#[derive(Default)]
pub(super) struct Outbox {
    pub moment: UpdateSource,
    /// What was written to the target. It shows there until the source has taken it, or for as long as it is typed.
    pub written: RefCell<Option<Raw>>,
    /// What it showed before that. One-way-to-source has no source to read back after a refusal.
    pub before: RefCell<Option<Raw>>,
    /// `written` is the target's value from before it was bound, and has yet to be prepared.
    pub is_first: Cell<bool>,
    /// `written` was taken from underneath an animation, and so has not been through the coercer.
    pub is_uncoerced: Cell<bool>,
    /// `written` is text that someone is in the middle of typing.
    pub is_typing: Cell<bool>,
    /// The source has taken `written`.
    pub is_taken: Cell<bool>,
    pub is_due: Cell<bool>,
    pub is_sending: Cell<bool>,
    /// The change in which it last wrote to its source.
    pub sent_in: Cell<u64>,
    /// Whom `written` is meant for, if it has had to stay.
    pub addressee: Cell<Option<Box<Addressee>>>,
    pub timer: Cell<Option<Box<Timer>>>,
    /// Why the last written value did not get there.
    problem: RefCell<Option<Error>>,
    report: OnceCell<Rc<Report>>,
    inspector: Option<Rc<Inspector>>,
}

impl Outbox {
    /// `None` for a binding that needs none.
    #[inline]
    pub fn new(spec: &Rc<Spec>, mode: Mode, target: &DependencyObject, property: AnyProperty) -> Option<Box<Self>> {
        let inspects = spec.asks_for(Options::inspects_source);
        if !mode.writes() && !inspects {
            return None;
        }
        let moment = spec.update_source.or(target.meta(property).update_source).unwrap_or_default();
        let mut outbox = Box::new(Self { moment, ..Self::default() });
        if mode == Mode::OneWayToSource {
            // The target's value from before is the first to be sent, and an animated one never is.
            let is_animated = target.animator(property).is_some();
            outbox.written.replace(Some(if is_animated { target.unanimated(property) } else { target.read(property) }));
            outbox.is_uncoerced.set(is_animated);
            outbox.is_first.set(target.local(property).is_none());
        }
        if inspects {
            let report = outbox.report(spec, target, property).clone();
            outbox.inspector = Some(Inspector::start(spec.clone(), target, property, report));
        }
        Some(outbox)
    }

    pub fn report(&self, spec: &Rc<Spec>, target: &DependencyObject, property: AnyProperty) -> &Rc<Report> {
        self.report.get_or_init(|| Report::new(target, property, Rc::as_ptr(spec).addr()))
    }

    #[inline]
    pub fn written(&self) -> Option<Raw> {
        self.written.borrow().clone()
    }

    /// Whether there is a value that the source has yet to take.
    pub fn is_unsent(&self) -> bool {
        self.written.borrow().is_some() && !self.is_taken.get()
    }

    pub fn is_delayed(&self) -> bool {
        peek(&self.timer, Option::is_some)
    }

    /// Whether it is time to send. It is so only once.
    pub fn take_due(&self) -> bool {
        let is_due = self.is_due.take() || peek(&self.timer, |timer| timer.as_deref().is_some_and(Timer::has_ended));
        if is_due {
            self.timer.take();
        }
        is_due
    }

    /// Lets the target show what the source holds.
    pub fn discard(&self) {
        self.is_taken.set(false);
        self.timer.take();
        let _dropped_last = (self.addressee.take(), self.written.take());
    }

    pub fn problem(&self) -> Option<Error> {
        self.problem.borrow().clone()
    }

    /// Also takes the last one out of the report.
    pub fn set_problem(&self, problem: Option<Error>) {
        self.problem.replace(problem);
        self.report.get().into_iter().for_each(|report| report.set_edit_error(None));
    }

    /// A source that has taken a value may have other errors now, even if it announces nothing.
    pub fn inspect_again(&self) {
        self.inspector.iter().for_each(|inspector| settle::resume(Rc::downgrade(inspector) as _));
    }

    pub fn has_just_sent(&self) -> bool {
        self.sent_in.get() == settle::change_id()
    }
}
