//! Laying sheets on an object, and taking them off.

use std::rc::Rc;

use crate::engine::object::DependencyObject;
use crate::engine::settle::{self, Job};
use crate::engine::source::{Expression, ValueSource};
use crate::engine::store::{Layer, Sheet};

impl DependencyObject {
    /// Makes the defaults that [`set_sheet`](Self::set_sheet) would need as old values, so that it runs no user code.
    pub(crate) fn prepare_for(&self, sheet: &Sheet) {
        for &property in sheet.properties().iter().filter(|property| property.info().default_varies) {
            settle::guarded(|| self.read(property));
        }
    }

    /// Replaces the sheet at one rank. Among the sheets of one `source`, the one with the greater `order` wins.
    ///
    /// Must be called within [`settle::run`], which makes any number of these one step for those who listen.
    pub(crate) fn set_sheet(&self, source: ValueSource, order: u32, sheet: Option<&Rc<Sheet>>) {
        let (rank, sheet) = ((source, order), sheet.filter(|sheet| !sheet.properties().is_empty()));
        let old =
            self.values().and_then(|values| Some(values.layers.iter().find(|old| old.rank() == rank)?.sheet.clone()));
        if old.as_ref().map(Rc::as_ptr) == sheet.map(Rc::as_ptr) {
            return;
        }
        let key = |sheet: &Rc<Sheet>| (self.address(), Rc::as_ptr(sheet).addr(), rank);
        let layer = sheet.map(|sheet| {
            settle::unshelve(&key(sheet)).unwrap_or_else(|| Layer::new(source, order, sheet.clone(), self))
        });
        for expression in layer.iter().flat_map(|layer| &layer.expressions) {
            settle::schedule(Job::Task(Rc::downgrade(expression) as _));
        }
        for sheet in sheet.into_iter().chain(&old) {
            for &property in sheet.properties() {
                let (bit, has_live) = (property.info().bit, sheet.has_live(property));
                self.slots().mark_present(bit);
                if has_live {
                    // A binding here may take the property's writes.
                    self.slots().mark_watched(bit);
                }
                self.expect_change(property, has_live);
            }
        }

        let mut values = self.values_mut();
        let index = values.layers.partition_point(|other| other.rank() > rank);
        let is_taken = values.layers.get(index).is_some_and(|other| other.rank() == rank);
        let old = is_taken.then(|| values.layers.remove(index));
        if let Some(layer) = layer {
            values.layers.reserve_exact(1);
            values.layers.insert(index, layer);
        }
        drop(values);
        if let Some(old) = old.filter(|old| !old.expressions.is_empty()) {
            settle::shelve(key(&old.sheet), old);
        }
    }

    /// Every expression that gives one of the object's properties its base value.
    pub(crate) fn expressions(&self) -> Vec<Rc<dyn Expression>> {
        let Some(values) = self.values() else { return Vec::new() };
        values.entries.iter().filter_map(|(property, _)| values.winner(property)?.1.expression()).collect()
    }
}
