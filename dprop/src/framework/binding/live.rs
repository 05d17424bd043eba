//! A binding at work on one property of one object.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use super::origin::{Identity, Node};
use super::spec::{Mode, Start};
use super::step::Broken;
use super::{BindingStatus, Spec};
use crate::engine::error::{Error, ErrorKind};
use crate::engine::object::{DependencyObject, WeakObject};
use crate::engine::schema::{AnyProperty, Flags, UpdateSource};
use crate::engine::settle::{self, Job, Stamp, Task, Tracker, Watches};
use crate::engine::source::{Expression, Offer, Recipe};
use crate::engine::value::{Raw, Value};

pub(super) struct Live {
    spec: Rc<Spec>,
    target: WeakObject,
    property: AnyProperty,
    mode: Mode,
    /// What the source gave when it was last read.
    reading: RefCell<Offer>,
    status: RefCell<BindingStatus>,
    /// Its watches need no renewing.
    is_anchored: Cell<bool>,
    /// For every mode but one-way.
    memory: Option<Box<Memory>>,
    watches: Watches,
    stamp: Stamp,
}

#[derive(Default)]
struct Memory {
    /// The origin that the path last started from.
    origin: RefCell<Option<Identity>>,
    update_source: UpdateSource,
    /// What was written to the target. It shows there until the source has taken it.
    written: RefCell<Option<Raw>>,
    is_due: Cell<bool>,
    /// The change in which it last wrote to its source.
    sent_in: Cell<u64>,
    /// Why the last written value did not get there.
    problem: RefCell<Option<Error>>,
}

impl Recipe for Spec {
    fn instantiate(self: Rc<Self>, target: &DependencyObject, property: AnyProperty) -> Rc<dyn Expression> {
        let meta = target.meta(property);
        let is_two_way = self.is_reversible && meta.flags.contains(Flags::BINDS_TWO_WAY_BY_DEFAULT);
        let mode = self.mode.unwrap_or(if is_two_way { Mode::TwoWay } else { Mode::OneWay });
        let update_source = self.update_source.or(meta.update_source).unwrap_or_default();
        Rc::new(Live {
            target: target.weak(),
            property,
            mode,
            reading: RefCell::default(),
            status: RefCell::new(BindingStatus::Waiting),
            is_anchored: Cell::new(false),
            memory: (mode != Mode::OneWay).then(|| Box::new(Memory { update_source, ..Memory::default() })),
            watches: Watches::default(),
            stamp: if matches!(self.start, Start::Combination(..)) { Stamp::late() } else { Stamp::default() },
            spec: self,
        })
    }
}

impl Task for Live {
    fn run(self: Rc<Self>) {
        let Some(target) = self.target.upgrade() else { return };
        match &self.memory {
            None => {
                self.take(&target, self.track(|tracker| self.spec.read(&target, Some(self.property), tracker)));
            }
            Some(memory) if self.mode == Mode::OneTime => self.run_one_time(&target, memory),
            Some(memory) if self.mode == Mode::TwoWay => self.run_two_way(&target, memory),
            Some(memory) => self.run_to_source(&target, memory),
        }
        target.refresh(self.property);
    }

    fn stamp(&self) -> &Stamp {
        &self.stamp
    }

    fn subjects(&self) -> Vec<String> {
        self.target.upgrade().iter().map(|target| target.label(self.property)).collect()
    }
}

impl Live {
    #[inline]
    fn track<R>(self: &Rc<Self>, read: impl FnOnce(&mut Tracker<'_>) -> R) -> R {
        if self.is_anchored.get() {
            return read(&mut Tracker::none());
        }
        let result = self.watches.renew(Rc::downgrade(self) as _, read);
        self.is_anchored.set(self.spec.is_fixed());
        result
    }

    /// Finds the origin, and says whether it is another than last time.
    fn find_origin(
        &self,
        target: &DependencyObject,
        memory: &Memory,
        tracker: &mut Tracker<'_>,
    ) -> (Result<Node, Broken>, bool) {
        let origin = self.spec.start(target, Some(self.property), tracker);
        let old = memory.origin.replace(Some(Node::identity(origin.as_ref().ok())));
        (origin, old != *memory.origin.borrow())
    }

    fn run_one_time(self: &Rc<Self>, target: &DependencyObject, memory: &Memory) {
        if matches!(self.spec.start, Start::Combination(..)) {
            let read = |tracker: &mut Tracker<'_>| self.spec.read(target, Some(self.property), tracker);
            // It has no one origin, so it watches its inputs only until it has had a value from them.
            let reading = self.watches.renew(Rc::downgrade(self) as _, read);
            if reading.is_ok() {
                self.watches.renew(Rc::downgrade(self) as _, |_| {});
            }
            self.take(target, reading);
            return;
        }
        let (origin, is_new) = self.track(|tracker| {
            let found = self.find_origin(target, memory, tracker);
            found.0.iter().for_each(|origin| origin.track_life(tracker));
            found
        });
        if is_new {
            self.take(target, self.spec.follow(origin, &mut Tracker::none()));
        }
    }

    fn run_two_way(self: &Rc<Self>, target: &DependencyObject, memory: &Memory) {
        if memory.is_due.take() && self.send(target, memory) {
            memory.written.take();
        }
        let (reading, is_new) = self.track(|tracker| {
            let (origin, is_new) = self.find_origin(target, memory, tracker);
            (self.spec.follow(origin, tracker), is_new)
        });
        // What the source says now outdates a value that is waiting to be sent.
        if (self.take(target, reading) || is_new) && !memory.is_due.get() {
            memory.written.take();
            if is_new || memory.sent_in.get() != settle::changes_begun() {
                memory.problem.take();
            }
        }
    }

    fn run_to_source(self: &Rc<Self>, target: &DependencyObject, memory: &Memory) {
        if matches!(self.offer(), Offer::Pending) {
            memory.written.replace(Some(target.read(self.property)));
        }
        let leaf = self.track(|tracker| {
            let origin = self.spec.start(target, Some(self.property), tracker)?;
            origin.track_life(tracker);
            self.spec.leaf(origin, tracker)
        });
        let old = memory.origin.replace(Some(Node::identity(leaf.as_ref().ok().map(|leaf| leaf.holder()).as_ref())));
        let is_new = old != *memory.origin.borrow();
        self.set_status(target, leaf.map(drop));
        if memory.is_due.take() || is_new {
            self.send(target, memory);
        }
    }

    /// Stores what the source gave, and says whether that is news.
    #[inline]
    fn take(&self, target: &DependencyObject, reading: Result<Value, Broken>) -> bool {
        let (offer, status) = match reading {
            Ok(value) => (Offer::Value(value.raw), Ok(())),
            Err(broken) => {
                (self.spec.fallback.clone().map_or(Offer::Default, |value| Offer::Value(value.raw)), Err(broken))
            }
        };
        self.set_status(target, status);
        let old = self.reading.borrow().clone();
        let is_same = match (&old, &offer) {
            // A converter makes a new box each time, and a loop of bindings must still come to rest.
            (Offer::Value(old), Offer::Value(new)) => {
                old.is(new) || (self.spec.converts() && self.property.info().equals(old, new))
            }
            (Offer::Default, Offer::Default) => true,
            _ => false,
        };
        if !is_same {
            self.reading.replace(offer);
        }
        !is_same
    }

    #[inline]
    fn set_status(&self, target: &DependencyObject, reading: Result<(), Broken>) {
        let status = match reading {
            Ok(()) => BindingStatus::Active,
            Err(None) => BindingStatus::Waiting,
            Err(Some(error)) => BindingStatus::Failed(self.in_context(target, error.kind(), &error)),
        };
        if *self.status.borrow() != status {
            if let BindingStatus::Failed(error) = &status {
                settle::report(error.clone());
            }
            self.status.replace(status);
        }
    }

    fn in_context(&self, target: &DependencyObject, kind: ErrorKind, error: &Error) -> Error {
        Error::on(kind, target, self.property, format_args!("{}: {error}", self.spec))
    }

    /// Passes the written value on. False if it did not get as far as the source, and so stays on the target.
    fn send(&self, target: &DependencyObject, memory: &Memory) -> bool {
        let Some(written) = memory.written.borrow().clone() else { return false };
        let tracker = &mut Tracker::none();
        let Ok(leaf) =
            self.spec.start(target, Some(self.property), tracker).and_then(|origin| self.spec.leaf(origin, tracker))
        else {
            return false;
        };
        let converted = self.spec.reverse(self.property.typed_value(written)).and_then(|value| leaf.fit(&value));
        let arrived = converted.is_ok();
        let problem = match converted.map(|value| leaf.write(value, self.spec.has_key())) {
            Ok(Ok(())) => None,
            Ok(Err(refusal)) => {
                Some(self.in_context(target, ErrorKind::Source, &refusal)).inspect(|error| settle::fail(error.clone()))
            }
            Err(error) => {
                Some(self.in_context(target, error.kind(), &error)).inspect(|error| settle::report(error.clone()))
            }
        };
        memory.problem.replace(problem);
        memory.sent_in.set(settle::changes_begun());
        arrived
    }

    /// Sends a waiting value now, if `when` is the binding's moment or is `None`.
    pub fn flush(self: Rc<Self>, when: Option<UpdateSource>) {
        let Some(memory) = self.memory.as_ref().filter(|_| self.mode.writes()) else { return };
        if when.is_none_or(|when| when == memory.update_source) && memory.written.borrow().is_some() {
            memory.is_due.set(true);
            settle::schedule(Job::Task(Rc::downgrade(&self) as _));
        }
    }

    pub fn status(&self) -> BindingStatus {
        let problem = self.memory.as_ref().and_then(|memory| memory.problem.borrow().clone());
        problem.map_or_else(|| self.status.borrow().clone(), BindingStatus::Failed)
    }
}

impl Expression for Live {
    #[inline]
    fn offer(&self) -> Offer {
        let written = self.memory.as_ref().and_then(|memory| memory.written.borrow().clone());
        written.map_or_else(|| self.reading.borrow().clone(), Offer::Value)
    }

    fn describe(&self) -> String {
        let mode = match self.mode {
            Mode::OneWay => "",
            Mode::TwoWay => "two-way ",
            Mode::OneTime => "one-time ",
            Mode::OneWayToSource => "one-way-to-source ",
        };
        let is_unsent =
            self.mode == Mode::TwoWay && self.memory.as_ref().is_some_and(|memory| memory.written.borrow().is_some());
        match self.status() {
            BindingStatus::Active if is_unsent => format!("{mode}{} (written, but not sent yet)", self.spec),
            BindingStatus::Active => format!("{mode}{}", self.spec),
            BindingStatus::Waiting => format!("{mode}{} (broken: something on the path is not there)", self.spec),
            BindingStatus::Failed(error) => format!("failed: {error}"),
        }
    }

    fn takes_writes(&self) -> bool {
        self.mode.writes()
    }

    fn write(self: Rc<Self>, value: Raw) {
        let (Some(memory), Some(target)) = (&self.memory, self.target.upgrade()) else { return };
        // Two properties that are bound two-way to each other would pass a value to and fro for ever.
        if memory.sent_in.get() == settle::changes_begun()
            && self.property.info().equals(&target.read(self.property), &value)
        {
            return;
        }
        let _old = memory.written.replace(Some(value));
        let _current = target.edit_sources(self.property, |sources| sources.current.take());
        target.refresh(self.property);
        self.clone().flush(Some(UpdateSource::PropertyChanged));
    }
}
