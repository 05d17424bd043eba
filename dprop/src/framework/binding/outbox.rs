//! A binding at work on one property of one object: writing to the source.

use std::cell::{Cell, RefCell};
use std::ptr::addr_eq;
use std::rc::Rc;

use super::Spec;
use super::live::Live;
use super::origin::Node;
use super::spec::Mode;
use super::step::{Broken, Member};
use crate::engine::error::{Error, ErrorKind};
use crate::engine::object::DependencyObject;
use crate::engine::schema::{AnyProperty, UpdateSource};
use crate::engine::settle::{self, Job, Task, Tracker};
use crate::engine::value::Raw;

#[derive(Default)]
pub(super) struct Outbox {
    moment: UpdateSource,
    /// What was written to the target. It shows there until the source has taken it.
    written: RefCell<Option<Raw>>,
    /// What it showed before that. One-way-to-source has no source to read back after a refusal.
    before: RefCell<Option<Raw>>,
    /// `written` was taken from underneath an animation, and so has not been through the coercer.
    is_uncoerced: Cell<bool>,
    is_due: Cell<bool>,
    /// The change in which it last wrote to its source.
    sent_in: Cell<u64>,
    /// Why the last written value did not get there.
    problem: RefCell<Option<Error>>,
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

    fn has_just_sent(&self) -> bool {
        self.sent_in.get() == settle::change_id()
    }
}

impl Live {
    pub fn take_write(self: Rc<Self>, value: Raw) {
        let (Some(outbox), Some(target)) = (&self.outbox, self.target.upgrade()) else { return };
        // Two properties that are bound two-way to each other would pass a value to and fro for ever.
        if outbox.has_just_sent() && self.is_same(&target.read(self.property), &value) {
            return;
        }
        let old = outbox.written.replace(Some(value));
        // A value that has to wait must not be lost to one that the source only passes through.
        self.stamp().is_late.update(|is_late| is_late || outbox.moment != UpdateSource::PropertyChanged);
        let _older = outbox.before.replace(old.filter(|_| self.mode == Mode::OneWayToSource));
        let _current = target.edit_sources(self.property, |sources| sources.current.take());
        target.refresh(self.property);
        self.clone().flush(Some(UpdateSource::PropertyChanged));
    }

    /// Sends a waiting value now, if `moment` is the binding's own or is `None`.
    pub fn flush(self: Rc<Self>, moment: Option<UpdateSource>) {
        let Some(outbox) = &self.outbox else { return };
        if moment.is_none_or(|moment| moment == outbox.moment) && outbox.written.borrow().is_some() {
            outbox.is_due.set(true);
            settle::schedule(Job::Task(Rc::downgrade(&self) as _));
        }
    }

    pub fn run_two_way(self: &Rc<Self>, target: &DependencyObject, outbox: &Outbox) {
        if outbox.is_due.take() && self.send(target, outbox, settle::fail) {
            outbox.written.take();
        }
        let has_moved = self.moved_to(self.spec.origins(target, self.property, &mut Tracker::none()));
        let is_news = self.track(|tracker| self.read(target, tracker));
        // What the source says now outdates a value that is waiting to be sent.
        if (has_moved || is_news) && !outbox.is_due.get() {
            outbox.written.take();
            if has_moved || !outbox.has_just_sent() {
                outbox.problem.take();
            }
        }
        self.stamp().is_late.set(outbox.written.borrow().is_some());
    }

    pub fn run_to_source(self: &Rc<Self>, target: &DependencyObject, outbox: &Outbox) {
        if let Some(written) = outbox.written().filter(|_| outbox.is_uncoerced.take())
            && let Ok(coerced) = target.run_coercer(self.property, target.meta(self.property), written)
        {
            outbox.written.replace(Some(coerced));
        }
        let holder = self.track(|tracker| {
            let holder = self.leaf(target, tracker)?.holder();
            holder.track_life(tracker);
            Ok(holder)
        });
        let has_moved = self.moved_to(vec![Node::identity(holder.as_ref().ok())]);
        self.set_status(target, holder.map(drop));
        if outbox.is_due.take() {
            let before = outbox.before.take();
            if self.send(target, outbox, settle::fail) && outbox.problem().is_some() && before.is_some() {
                outbox.written.replace(before);
            }
        } else if has_moved && target.expression(self.property).is_some_and(|winner| addr_eq(&*winner, &**self)) {
            // Whoever moved it has written nothing here, so a refusal is not theirs.
            self.send(target, outbox, settle::report);
        }
    }

    fn leaf(&self, target: &DependencyObject, tracker: &mut Tracker<'_>) -> Result<Member, Broken> {
        let origin = self.spec.start(target, Some(self.property), tracker)?;
        self.spec.leaf(origin, tracker)
    }

    /// Passes the written value on. False if it did not get as far as the source, and so stays on the target.
    fn send(&self, target: &DependencyObject, outbox: &Outbox, on_refusal: fn(Error)) -> bool {
        let (Some(written), Ok(leaf)) = (outbox.written(), self.leaf(target, &mut Tracker::none())) else {
            return false;
        };
        let converted = self.spec.reverse(self.property.typed_value(written), &leaf);
        let has_arrived = converted.is_ok();
        outbox.sent_in.set(settle::change_id());
        let problem = match converted {
            Ok(value) => leaf.write(value, self.spec.has_key()).err().map(|refusal| (ErrorKind::Source, refusal)),
            Err(failure) => Some((failure.kind(), failure)),
        };
        let problem = problem.map(|(kind, cause)| self.in_context(target, kind, &cause));
        problem.iter().cloned().for_each(if has_arrived { on_refusal } else { settle::report });
        outbox.problem.replace(problem);
        has_arrived
    }
}
