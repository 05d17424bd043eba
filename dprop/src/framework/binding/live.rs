//! A binding at work on one property of one object: reading the source.

use std::cell::{Cell, RefCell};
use std::rc::{Rc, Weak};

use super::converted::is_do_nothing;
use super::outbox::Outbox;
use super::route::{End, Known, Route};
use super::spec::{Mode, Spec, Start};
use super::step::Broken;
use crate::engine::pipeline::Tracker;
use crate::engine::schema::{AnyProperty, Error, ErrorKind, Value};
use crate::engine::settle;
use crate::engine::store::{DependencyObject, Offer, PropertyCell, SmallList, Stamp, WeakObject, peek};
use crate::engine::value::Raw;
use crate::framework::budget::Budget;
use crate::framework::format::Culture;

/// How a binding is doing.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum BindingStatus {
    /// It reaches its source.
    Active,
    /// There is no context or source, or a link of the path is `None`. That is no mistake, so it raises no diagnostic.
    Waiting,
    /// A name or type is wrong, a converter failed, or one end refused a value.
    Failed(Error),
}

pub(super) struct Live {
    pub spec: Rc<Spec>,
    pub object: WeakObject,
    pub cell: Weak<PropertyCell>,
    pub property: AnyProperty,
    pub mode: Mode,
    pub route: Route,
    /// What the source gave when it was last read.
    pub reading: Cell<Offer>,
    pub status: RefCell<BindingStatus>,
    /// If it writes to its source, or validates it.
    pub outbox: Option<Box<Outbox>>,
    pub stamp: Stamp,
}

impl Live {
    #[inline(always)]
    pub fn target(&self) -> Option<(DependencyObject, Rc<PropertyCell>)> {
        Some((self.object.upgrade()?, self.cell.upgrade()?))
    }

    /// Reads the source. Also says whether that is another source than last time.
    #[inline(always)]
    pub fn follow_source(self: &Rc<Self>, target: &DependencyObject) -> (Offer, bool) {
        let known = if self.stamp.must_look_again.get() { Known::Nothing } else { self.route.known() };
        if known == Known::Cell
            && let Some(value) = self.route.value_in_cell()
        {
            return (Offer::Value(value), false);
        }
        if known == Known::Ends { (self.convert_ends(target), false) } else { self.walk_route(target) }
    }

    #[inline(never)]
    fn convert_ends(self: &Rc<Self>, target: &DependencyObject) -> Offer {
        let tracker = &mut Tracker::none();
        let offer = self.outcome(target, self.route.read_ends(&self.spec, target, tracker), tracker);
        // The culture is the only property that a step after the ends can read.
        if tracker.has_read_unwatched() {
            self.route.watch_too(Rc::downgrade(self) as _, target, Culture::LANGUAGE_PROPERTY.erase());
        }
        offer
    }

    #[inline(never)]
    fn walk_route(self: &Rc<Self>, target: &DependencyObject) -> (Offer, bool) {
        self.stamp.must_look_again.set(false);
        let may_lend = self.may_lend();
        let outcome = |read, tracker: &mut Tracker<'_>| {
            let offer = self.outcome(target, read, tracker);
            if may_lend { self.lent(offer, target, tracker) } else { offer }
        };
        let walked = self.route.walk(Rc::downgrade(self) as _, &self.spec, target, self.property, outcome);
        if may_lend {
            self.route.forget_shortcuts();
        }
        walked
    }

    /// Reads the source only if the path starts somewhere else than last time.
    pub fn read_once(self: &Rc<Self>, target: &DependencyObject) {
        let find = |tracker: &mut Tracker<'_>, ends: &mut _| self.find_origins(&self.spec, target, tracker, ends);
        if self.route.renew(Rc::downgrade(self) as _, find).1 {
            let tracker = &mut Tracker::none();
            let offer = self.outcome(target, self.spec.read(target, Some(self.property), tracker), tracker);
            self.take_reading(if self.may_lend() { self.lent(offer, target, tracker) } else { offer });
        }
    }

    /// The task is woken if any of them is dropped.
    fn find_origins(
        &self,
        spec: &Spec,
        target: &DependencyObject,
        tracker: &mut Tracker<'_>,
        ends: &mut SmallList<End>,
    ) {
        match &spec.start {
            Start::Origin(origin) => {
                let node = origin.find(target, Some(self.property), tracker).inspect(|node| node.track_life(tracker));
                ends.push(End::at(node.as_ref()));
            }
            Start::Combination(inputs, _) => {
                inputs.iter().for_each(|input| self.find_origins(input, target, tracker, ends))
            }
        }
    }

    /// What the spec gave, or else its fallback.
    #[inline(always)]
    fn outcome(&self, target: &DependencyObject, read: Result<Value, Broken>, tracker: &mut Tracker<'_>) -> Offer {
        match read {
            Ok(value) => {
                self.set_status(target, Ok(()));
                Offer::Value(value.raw)
            }
            Err(Some(error)) if is_do_nothing(&error) => self.unchanged(target, tracker),
            Err(broken) => {
                let fallback = self.spec.fall_back(target, tracker);
                self.set_status(target, Err(broken));
                fallback.map_or(Offer::Default, |value| Offer::Value(value.raw))
            }
        }
    }

    /// What it offers when a converter does nothing.
    #[cold]
    fn unchanged(&self, target: &DependencyObject, tracker: &mut Tracker<'_>) -> Offer {
        self.set_status(target, Ok(()));
        if target.expression(self.property).is_some_and(|winner| std::ptr::addr_eq(&*winner, self)) {
            target.spare_current(self.property);
        }
        let shows_what_it_sent = self.outbox.as_ref().is_some_and(|outbox| outbox.has_just_sent());
        match peek(&self.reading, Offer::clone) {
            _ if shows_what_it_sent && target.animator(self.property).is_none() => {
                Offer::Value(target.read(self.property))
            }
            Offer::Pending => {
                self.spec.fall_back(target, tracker).map_or(Offer::Default, |value| Offer::Value(value.raw))
            }
            last => last,
        }
    }

    /// Whether each read gives a new box, even for an equal value.
    #[inline(always)]
    pub fn makes_values_afresh(&self) -> bool {
        self.route.known() != Known::Cell && self.spec.converts()
    }

    /// Says whether it is news. If it is not and was made afresh, the old one stays, so that a loop comes to rest.
    pub fn take_reading(&self, offer: Offer) -> bool {
        let is_news = self.differs_from_reading(&offer);
        if is_news || !self.makes_values_afresh() {
            self.reading.replace(offer);
        }
        is_news
    }

    pub fn differs_from_reading(&self, offer: &Offer) -> bool {
        let old = peek(&self.reading, Offer::clone);
        match (&old, offer) {
            (Offer::Value(old), Offer::Value(new)) => !self.is_same(old, new),
            (Offer::Default, Offer::Default) => false,
            _ => true,
        }
    }

    /// Equality, except that in a loop, values that do not even equal themselves (a struct with NaN) count as one.
    pub fn is_same(&self, a: &Raw, b: &Raw) -> bool {
        let info = self.property.info();
        info.equals(a, b) || (settle::may_be_looping() && !(info.equal)(a, a) && !(info.equal)(b, b))
    }

    #[inline(always)]
    pub fn set_status(&self, target: &DependencyObject, reading: Result<(), Broken>) {
        if reading.is_err() || !matches!(*self.status.borrow_mut(), BindingStatus::Active) {
            self.change_status(target, reading);
        }
    }

    #[inline(never)]
    fn change_status(&self, target: &DependencyObject, reading: Result<(), Broken>) {
        let status = match reading {
            Ok(()) => BindingStatus::Active,
            Err(None) => BindingStatus::Waiting,
            Err(Some(error)) => BindingStatus::Failed(self.in_context(target, error.kind(), &error)),
        };
        if *self.status.borrow() != status {
            if let BindingStatus::Failed(error) = &status {
                Budget::count_failed_binding();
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
