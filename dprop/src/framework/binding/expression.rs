//! What the engine sees of a binding.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use super::export::Export;
use super::live::{BindingStatus, Live};
use super::outbox::Outbox;
use super::route::Route;
use super::snapshot::Snapshot;
use super::spec::{Mode, Spec};
use crate::engine::schema::{AnyProperty, Flags};
use crate::engine::settle;
use crate::engine::store::{DependencyObject, Expression, Offer, PropertyCell, Reading, Recipe, Stamp, Task, peek};
use crate::engine::value::Raw;

impl Recipe for Spec {
    fn instantiate(self: Rc<Self>, target: &DependencyObject, property: AnyProperty) -> Rc<dyn Expression> {
        if self.is_export() {
            return Export::new(self, target, property);
        }
        let cell = target.cell(property);
        let is_two_way = self.is_reversible
            && (cell.meta.flags.contains(Flags::BINDS_TWO_WAY_BY_DEFAULT) || self.has_choice_that_writes());
        let mode = self.mode.unwrap_or(if is_two_way { Mode::TwoWay } else { Mode::OneWay });
        // What is read or sent only once for a source must wait until that source has settled.
        let acts_once = matches!(mode, Mode::OneTime | Mode::OneWayToSource);
        let spec = self.for_target(property);
        Rc::new(Live {
            object: target.weak(),
            cell: Rc::downgrade(&cell),
            property,
            mode,
            route: Route::default(),
            reading: Cell::default(),
            status: RefCell::new(BindingStatus::Waiting),
            outbox: Outbox::new(&spec, mode, target, property),
            stamp: if spec.is_combination() || acts_once { Stamp::late() } else { Stamp::default() },
            spec,
        })
    }
}

impl Live {
    #[inline(always)]
    fn run_one_way(self: &Rc<Self>, target: &DependencyObject, cell: &PropertyCell) {
        let (offer, _) = self.follow_source(target);
        // A value that is equal to the last need not set anything off, and a loop of converters must come to rest.
        if self.makes_values_afresh() && !target.is_unwatched(cell) && !self.differs_from_reading(&offer) {
            return target.refresh_cell(cell);
        }
        match offer {
            Offer::Value(value) => {
                let _old = self.reading.replace(Offer::Value(value.clone()));
                target.take_offer(cell, &**self, value);
            }
            other => {
                self.reading.set(other);
                target.refresh_cell(cell);
            }
        }
    }

    #[inline(never)]
    fn run_in_other_mode(self: &Rc<Self>, target: &DependencyObject) {
        match &self.outbox {
            Some(outbox) if self.mode == Mode::TwoWay => self.run_two_way(target, outbox),
            Some(outbox) if self.mode == Mode::OneWayToSource => self.run_to_source(target, outbox),
            _ => self.read_once(target),
        }
    }
}

impl Task for Live {
    fn run(self: Rc<Self>) {
        let Some((target, cell)) = self.target() else { return };
        if self.mode == Mode::OneWay {
            if settle::guarded(
                #[inline(always)]
                || self.run_one_way(&target, &cell),
            )
            .is_some()
            {
                return;
            }
        } else {
            settle::guarded(|| self.run_in_other_mode(&target));
        }
        // After a converter's panic, a binding that has never had a value must not hold the property up for ever.
        if matches!(self.offer(), Offer::Pending) {
            self.reading.set(Offer::Default);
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
        written.map_or_else(|| peek(&self.reading, Offer::clone), Offer::Value)
    }

    fn describe(&self) -> String {
        let mode = match self.mode {
            Mode::OneWay => "",
            Mode::TwoWay => "two-way ",
            Mode::OneTime => "one-time ",
            Mode::OneWayToSource => "one-way-to-source ",
        };
        let is_unsent = self.mode == Mode::TwoWay && self.outbox.as_ref().is_some_and(|out| out.is_unsent());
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

    fn reading(self: Rc<Self>) -> Option<Rc<dyn Reading>> {
        Some(Snapshot::of(&self))
    }

    fn takes_writes(&self) -> bool {
        self.mode.writes()
    }

    fn write(self: Rc<Self>, value: Raw) {
        self.take_write(value);
    }
}
