//! A binding at work on one property of one object: reading the source.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use super::origin::Identity;
use super::outbox::Outbox;
use super::spec::Mode;
use super::step::Broken;
use super::{BindingStatus, Spec};
use crate::engine::error::{Error, ErrorKind};
use crate::engine::object::{DependencyObject, WeakObject};
use crate::engine::schema::{AnyProperty, Flags};
use crate::engine::settle::{self, Stamp, Task, Tracker, Watches};
use crate::engine::source::{Expression, Offer, Recipe};
use crate::engine::value::{Raw, Value};

pub(super) struct Live {
    pub spec: Rc<Spec>,
    pub target: WeakObject,
    pub property: AnyProperty,
    pub mode: Mode,
    /// What the source gave when it was last read.
    reading: RefCell<Offer>,
    status: RefCell<BindingStatus>,
    /// Its watches need no renewing.
    is_anchored: Cell<bool>,
    /// The property does not take just any value.
    needs_checks: bool,
    /// It hands its source's value on as it is, to a property that takes any.
    is_relay: bool,
    /// Where the path last started from. A one-way binding does not care.
    origins: RefCell<Box<[Identity]>>,
    /// If it writes to its source.
    pub outbox: Option<Box<Outbox>>,
    watches: Watches,
    stamp: Stamp,
}

impl Recipe for Spec {
    fn instantiate(self: Rc<Self>, target: &DependencyObject, property: AnyProperty) -> Rc<dyn Expression> {
        let meta = target.meta(property);
        let is_two_way = self.is_reversible && meta.flags.contains(Flags::BINDS_TWO_WAY_BY_DEFAULT);
        let mode = self.mode.unwrap_or(if is_two_way { Mode::TwoWay } else { Mode::OneWay });
        let needs_checks = meta.is_guarded || property.info().validator.is_some();
        // What is read or sent only once for a source must wait until that source has settled.
        let acts_once = matches!(mode, Mode::OneTime | Mode::OneWayToSource);
        Rc::new(Live {
            target: target.weak(),
            property,
            mode,
            reading: RefCell::default(),
            status: RefCell::new(BindingStatus::Waiting),
            is_anchored: Cell::new(false),
            needs_checks,
            is_relay: mode == Mode::OneWay && self.only_follows_properties() && !needs_checks,
            origins: RefCell::default(),
            outbox: mode.writes().then(|| Outbox::new(&self, mode, target, property)),
            watches: Watches::default(),
            stamp: if self.is_combination() || acts_once { Stamp::late() } else { Stamp::default() },
            spec: self,
        })
    }
}

impl Task for Live {
    fn run(self: Rc<Self>) {
        let Some(target) = self.target.upgrade() else { return };
        let is_settled_in = !matches!(*self.reading.borrow(), Offer::Pending);
        let finished = settle::guarded(|| match &self.outbox {
            Some(outbox) if self.mode == Mode::TwoWay => self.run_two_way(&target, outbox),
            Some(outbox) => self.run_to_source(&target, outbox),
            None if self.mode == Mode::OneTime => self.run_one_time(&target),
            None => {
                self.track(|tracker| self.read(&target, tracker));
            }
        });
        // After a converter's panic, a binding that has never had a value must not hold the property up for ever.
        if finished.is_none() && matches!(self.offer(), Offer::Pending) {
            self.reading.replace(Offer::Default);
        }
        match self.offer() {
            Offer::Value(Raw::Bits(bits)) if is_settled_in && !self.needs_checks => {
                target.take_offer(self.property, bits, &(self.clone() as _))
            }
            _ => target.refresh(self.property),
        }
    }

    fn stamp(&self) -> &Stamp {
        &self.stamp
    }

    fn subjects(&self) -> Vec<String> {
        self.target.upgrade().iter().map(|target| target.label(self.property)).collect()
    }

    /// The other links of a path hold objects, so a primitive can only have come from the last.
    fn relay(&self, bits: u64) -> Option<(DependencyObject, AnyProperty)> {
        match &mut *self.reading.borrow_mut() {
            Offer::Value(Raw::Bits(reading)) if self.is_relay => *reading = bits,
            _ => return None,
        }
        Some((self.target.upgrade()?, self.property))
    }
}

impl Live {
    #[inline]
    pub fn track<R>(self: &Rc<Self>, read: impl FnOnce(&mut Tracker<'_>) -> R) -> R {
        if self.is_anchored.get() {
            return read(&mut Tracker::none());
        }
        let result = self.watches.renew(Rc::downgrade(self) as _, read);
        self.is_anchored.set(self.spec.is_fixed());
        result
    }

    /// Records where the path starts now, and says whether that is news.
    pub fn moved_to(&self, origins: Vec<Identity>) -> bool {
        let old = self.origins.replace(origins.into());
        old != *self.origins.borrow()
    }

    fn run_one_time(self: &Rc<Self>, target: &DependencyObject) {
        if self.moved_to(self.track(|tracker| self.spec.origins(target, self.property, tracker))) {
            self.read(target, &mut Tracker::none());
        }
    }

    /// Reads the source, and says whether its value is news.
    #[inline]
    pub fn read(&self, target: &DependencyObject, tracker: &mut Tracker<'_>) -> bool {
        let (offer, status) = match self.spec.read(target, Some(self.property), tracker) {
            Ok(value) => (Offer::Value(value.raw), Ok(())),
            Err(broken) => (
                self.spec.fall_back(tracker).map_or(Offer::Default, |Value { raw, .. }| Offer::Value(raw)),
                Err(broken),
            ),
        };
        self.set_status(target, status);
        let old = self.reading.borrow().clone();
        let is_same = match (&old, &offer) {
            // A converter makes a new box each time, and a loop of bindings must still come to rest.
            (Offer::Value(old), Offer::Value(new)) => old.is(new) || (self.spec.converts() && self.is_same(old, new)),
            (Offer::Default, Offer::Default) => true,
            _ => false,
        };
        if is_same {
            return false;
        }
        self.reading.replace(offer.clone());
        self.outbox.is_none()
            || !matches!((&old, &offer), (Offer::Value(old), Offer::Value(new)) if self.is_same(old, new))
    }

    /// Equality, except that in a loop, values that do not even equal themselves (a struct with NaN) count as one.
    pub fn is_same(&self, a: &Raw, b: &Raw) -> bool {
        let info = self.property.info();
        info.equals(a, b) || (settle::may_be_looping() && !(info.equal)(a, a) && !(info.equal)(b, b))
    }

    #[inline]
    pub fn set_status(&self, target: &DependencyObject, reading: Result<(), Broken>) {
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

    pub fn in_context(&self, target: &DependencyObject, kind: ErrorKind, cause: &dyn std::fmt::Display) -> Error {
        Error::on(kind, target, self.property, format_args!("{}: {cause}", self.spec))
    }

    pub fn status(&self) -> BindingStatus {
        let problem = self.outbox.as_ref().and_then(|outbox| outbox.problem());
        problem.map_or_else(|| self.status.borrow().clone(), BindingStatus::Failed)
    }
}

impl Expression for Live {
    #[inline]
    fn offer(&self) -> Offer {
        let written = self.outbox.as_ref().and_then(|outbox| outbox.written());
        written.map_or_else(|| self.reading.borrow().clone(), Offer::Value)
    }

    fn describe(&self) -> String {
        let mode = match self.mode {
            Mode::OneWay => "",
            Mode::TwoWay => "two-way ",
            Mode::OneTime => "one-time ",
            Mode::OneWayToSource => "one-way-to-source ",
        };
        let is_unsent = self.mode == Mode::TwoWay && self.outbox.as_ref().is_some_and(|out| out.written().is_some());
        match self.status() {
            BindingStatus::Active if is_unsent => format!("{mode}{} (written, but not sent yet)", self.spec),
            BindingStatus::Active => format!("{mode}{}", self.spec),
            BindingStatus::Waiting => format!("{mode}{} (broken: something on the path is not there)", self.spec),
            BindingStatus::Failed(error) => format!("failed: {error}"),
        }
    }

    fn recipe(&self) -> Option<Rc<dyn Recipe>> {
        Some(self.spec.clone())
    }

    fn takes_writes(&self) -> bool {
        self.outbox.is_some()
    }

    fn write(self: Rc<Self>, value: Raw) {
        self.take_write(value);
    }
}
