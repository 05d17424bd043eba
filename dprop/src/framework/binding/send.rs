//! Taking a written value to the source: rules, conversion, the write, and what is said if one of them fails.

use super::advice::{self, UNCHECKED};
use super::converted::is_do_nothing;
use super::live::Live;
use super::member::Member;
use super::outbox::Outbox;
use super::step::Step;
use crate::engine::pipeline::Tracker;
use crate::engine::schema::{Error, ErrorKind, Value};
use crate::engine::settle;
use crate::engine::store::DependencyObject;
use crate::engine::value::Raw;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Sent {
    Taken,
    /// The source did not take it, and the target goes back to what it showed.
    Refused,
    /// It did not get into the source, and stays on the target.
    Stays,
}

struct Failure {
    error: Error,
    /// For the person who typed the value, unless the fault is the program's.
    advice: Option<String>,
    /// Whether the value got as far as the source.
    is_refusal: bool,
}

impl Live {
    /// Passes the written value on. `on_refusal` hears of a refusal that the binding does not show as validation.
    pub(super) fn send(&self, target: &DependencyObject, outbox: &Outbox, on_refusal: fn(Error)) -> Sent {
        let (Some(written), Ok(leaf)) = (outbox.written(), self.spec.leaf(target, self.property, &mut Tracker::none()))
        else {
            return Sent::Stays;
        };
        let sent_before = outbox.sent_in.replace(settle::change_id());
        let (was_sending, mut has_arrived) = (outbox.is_sending.replace(true), false);
        let outcome = settle::guarded(|| {
            let value = self.prepare(written.clone(), &leaf, target).map_err(|error| Failure {
                advice: self.advice(&self.property.typed_value(written), &leaf, &error),
                error,
                is_refusal: false,
            })?;
            has_arrived = true;
            let refused = |error| Failure { advice: advice::for_refusal(&error), error, is_refusal: true };
            self.spec.write(&leaf, value, target, self.property).map_err(refused)
        });
        outbox.is_sending.set(was_sending);
        match outcome {
            Some(Err(failure)) if !has_arrived && is_do_nothing(&failure.error) => {
                outbox.sent_in.set(sent_before);
                outbox.set_problem(None);
                Sent::Stays
            }
            Some(Err(failure)) => self.fail(target, outbox, failure, on_refusal),
            None if !has_arrived => self.fail_to_check(target, outbox),
            // After a panic in the source or in one of its observers, reading it back tells what it has taken.
            Some(Ok(())) | None => {
                outbox.set_problem(None);
                outbox.inspect_again();
                Sent::Taken
            }
        }
    }

    /// Whether `written` converts to the value that the source holds.
    pub(super) fn source_holds(&self, target: &DependencyObject, written: Raw) -> bool {
        let Ok(leaf) = self.spec.leaf(target, self.property, &mut Tracker::none()) else { return false };
        self.prepare(written, &leaf, target).is_ok_and(|meant| self.spec.holds(&leaf, &meant, target, self.property))
    }

    /// The value for the source, if it converts and breaks no rule.
    fn prepare(&self, written: Raw, leaf: &Member, target: &DependencyObject) -> Result<Value, Error> {
        let converted = self.spec.reverse_by_rules(self.property.typed_value(written), leaf, target)?;
        self.spec.split(converted, target, self.property)
    }

    /// A converter and a rule have words of their own.
    fn advice(&self, written: &Value, leaf: &Member, error: &Error) -> Option<String> {
        let is_converter = |step: &Step| matches!(step, Step::Convert { .. } | Step::Filter { .. });
        match error.kind() {
            ErrorKind::Conversion if !self.spec.steps[self.spec.links()..].iter().any(is_converter) => {
                Some(advice::for_conversion(written, leaf.read(&mut Tracker::none()).ty, error))
            }
            ErrorKind::Conversion | ErrorKind::Invalid => Some(error.cause().to_owned()),
            _ => None,
        }
    }

    #[cold]
    fn fail(&self, target: &DependencyObject, outbox: &Outbox, failure: Failure, on_refusal: fn(Error)) -> Sent {
        let Failure { error, advice, is_refusal } = failure;
        let problem = self.in_context(target, if is_refusal { ErrorKind::Source } else { error.kind() }, &error);
        outbox.set_problem(Some(problem.clone()));
        let is_validation = self.spec.asks_for(|options| options.validates) && advice.is_some();
        if is_refusal && !is_validation {
            on_refusal(problem);
            return Sent::Refused;
        }
        if !is_validation {
            settle::report(problem);
        }
        let message = advice.unwrap_or_else(|| UNCHECKED.to_owned());
        outbox.report(&self.spec, target, self.property).set_edit_error(Some(message));
        Sent::Stays
    }

    /// A rule or a converter has panicked. The panic is passed on when the change ends.
    #[cold]
    fn fail_to_check(&self, target: &DependencyObject, outbox: &Outbox) -> Sent {
        outbox.set_problem(Some(self.in_context(target, ErrorKind::Conversion, &"a rule or a converter panicked")));
        outbox.report(&self.spec, target, self.property).set_edit_error(Some(UNCHECKED.to_owned()));
        Sent::Stays
    }
}
