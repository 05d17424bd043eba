//! The enter and exit actions of an element's triggers.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use super::interval::postpone;
use super::rules::Rules;
use crate::engine::schema::{Error, ErrorKind, ValueSource};
use crate::engine::settle::{self, Job};
use crate::engine::store::{DependencyObject, Layer, Layers, Sheet, Stamp, Task, WeakObject};
use crate::framework::animation::TriggerPlaybacks;

/// It acts once a change has settled, so that a trigger or a style which only flickered does nothing.
pub(super) struct Actor {
    host: WeakObject,
    records: RefCell<Vec<Rc<Record>>>,
    /// The change in which it last ran, and how often.
    rounds: Cell<(u64, usize)>,
    stamp: Stamp,
}

/// What the triggers of one sheet have done.
struct Record {
    source: ValueSource,
    sheet: Rc<Sheet>,
    /// For each block.
    has_entered: Box<[Cell<bool>]>,
    playbacks: TriggerPlaybacks,
}

impl Actor {
    /// For when a trigger with actions has flipped.
    pub fn call(host: &DependencyObject) {
        host.extension_or_init(|| {
            let (records, rounds, stamp) = Default::default();
            Rc::new(Self { host: host.weak(), records, rounds, stamp })
        });
        Self::review(host);
    }

    /// For when the host's sheets have changed. The storyboards of one that is gone stop.
    #[inline]
    pub fn review(host: &DependencyObject) {
        if let Some(actor) = host.extension::<Rc<Self>>() {
            settle::afterwards(Job::Task(Rc::downgrade(actor) as _));
        }
    }

    fn count_round(&self) -> bool {
        let (change, rounds) = self.rounds.get();
        let rounds = if change == settle::change_id() { rounds + 1 } else { 1 };
        self.rounds.set((settle::change_id(), rounds));
        rounds <= settle::MAX_ROUNDS
    }

    fn record_of(&self, layer: &Layer) -> Rc<Record> {
        let mut records = self.records.borrow_mut();
        let known =
            records.iter().find(|record| record.source == layer.source && Rc::ptr_eq(&record.sheet, &layer.sheet));
        known.cloned().unwrap_or_else(|| {
            let has_entered = layer.sheet.blocks().iter().map(|_| Cell::new(false)).collect();
            let (source, sheet, playbacks) = (layer.source, layer.sheet.clone(), TriggerPlaybacks::default());
            let record = Rc::new(Record { source, sheet, has_entered, playbacks });
            records.push(record.clone());
            record
        })
    }

    /// Exits come first, so that a trigger which takes over from another has the last word.
    fn act(&self, host: &DependencyObject, layers: &Layers, layer: &Layer, rules: &Rules) {
        let record = self.record_of(layer);
        for entering in [false, true] {
            for (block, rule) in rules.iter() {
                if layers.is_on(layer, block) != entering || record.has_entered[block].replace(entering) == entering {
                    continue;
                }
                // An action may run user code, which may take the sheet off.
                let actions = if entering { &rule.on_enter } else { &rule.on_exit };
                for action in actions.iter().take_while(|_| record.is_in_force(host)) {
                    record.playbacks.perform(action, host).unwrap_or_else(settle::report);
                }
            }
        }
    }
}

impl Record {
    fn is_in_force(&self, host: &DependencyObject) -> bool {
        host.layers().is_some_and(|layers| layers.find_sheet(self.source, 0, &self.sheet).is_some())
    }
}

impl Task for Actor {
    fn run(self: Rc<Self>) {
        let Some(host) = self.host.upgrade() else { return };
        let gone: Vec<_> = self.records.borrow_mut().extract_if(.., |record| !record.is_in_force(&host)).collect();
        gone.into_iter().for_each(|record| record.playbacks.stop_all());

        let Some(layers) = host.layers().filter(|_| !postpone(|due| due.push_back(Rc::downgrade(&self) as _))) else {
            return;
        };
        let acting = layers
            .iter()
            .filter_map(|layer| Some((layer, Rules::of(&layer.sheet).filter(|rules| rules.have_actions)?)));
        if self.count_round() {
            return acting.for_each(|(layer, rules)| self.act(&host, &layers, layer, rules));
        }
        let triggers: Vec<_> = acting.map(|(layer, rules)| rules.describe(&host, layer)).collect();
        settle::report(Error::new(
            ErrorKind::Loop,
            format!("storyboards keep flipping {} in a loop", triggers.join(" and ")),
        ));
    }

    fn stamp(&self) -> &Stamp {
        &self.stamp
    }
}
