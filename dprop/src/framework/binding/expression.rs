//! What the engine sees of a binding.

use std::cell::RefCell;
use std::rc::Rc;

use super::live::{BindingStatus, Live};
use super::outbox::Outbox;
use super::route::Route;
use super::spec::{Mode, Spec};
use crate::engine::schema::{AnyProperty, Flags};
use crate::engine::settle;
use crate::engine::store::{DependencyObject, Expression, Offer, Recipe, Stamp, Task};
use crate::engine::value::Raw;

impl Recipe for Spec {
    fn instantiate(self: Rc<Self>, target: &DependencyObject, property: AnyProperty) -> Rc<dyn Expression> {
        let cell = target.cell(property);
        let is_two_way = self.is_reversible && cell.meta.flags.contains(Flags::BINDS_TWO_WAY_BY_DEFAULT);
        let mode = self.mode.unwrap_or(if is_two_way { Mode::TwoWay } else { Mode::OneWay });
        // What is read or sent only once for a source must wait until that source has settled.
        let acts_once = matches!(mode, Mode::OneTime | Mode::OneWayToSource);
        Rc::new(Live {
            object: target.weak(),
            cell: Rc::downgrade(&cell),
            property,
            mode,
            route: Route::default(),
            reading: RefCell::default(),
            status: RefCell::new(BindingStatus::Waiting),
            outbox: mode.writes().then(|| Outbox::new(&self, mode, target, property)),
            stamp: if self.is_combination() || acts_once { Stamp::late() } else { Stamp::default() },
            spec: self,
        })
    }
}

impl Task for Live {
    fn run(self: Rc<Self>) {
        let Some((target, cell)) = self.target() else { return };
        let finished = settle::guarded(|| match &self.outbox {
            None if self.mode == Mode::OneWay => _ = self.follow_source(&target),
            None => self.read_once(&target),
            Some(outbox) if self.mode == Mode::TwoWay => self.run_two_way(&target, outbox),
            Some(outbox) => self.run_to_source(&target, outbox),
        });
        // After a converter's panic, a binding that has never had a value must not hold the property up for ever.
        if finished.is_none() && matches!(self.offer(), Offer::Pending) {
            self.reading.replace(Offer::Default);
        }
        target.refresh_cell(&cell);
    }

    fn stamp(&self) -> &Stamp {
        &self.stamp
    }

    fn subjects(&self) -> Vec<String> {
        self.object.upgrade().iter().map(|target| target.label(self.property)).collect()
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
