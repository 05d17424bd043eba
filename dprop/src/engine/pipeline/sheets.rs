//! Laying sheets on an object, taking them off, and switching their blocks.

use std::rc::Rc;

use crate::engine::schema::{AnyProperty, ValueSource};
use crate::engine::settle::{self, Job};
use crate::engine::store::{DependencyObject, Feed, Layer, Layers, LiveSetter, Rank, Recipe, Sheet, SmallList, Task};

impl DependencyObject {
    /// Makes the defaults that laying a block would need as old values, so that doing so runs no user code.
    #[inline]
    pub(crate) fn prepare_for(&self, sheet: &Sheet, block: usize) {
        for &property in &sheet.blocks()[block].varying_defaults {
            settle::guarded(|| self.read(property));
        }
    }

    /// Replaces the sheet at one rank, and says whether that is news. Of a new sheet, only the first block is on.
    ///
    /// Must be called within a change, which makes any number of these one step for those who listen.
    pub(crate) fn set_sheet(&self, source: ValueSource, order: u16, sheet: Option<&Rc<Sheet>>) -> bool {
        let (layers, sheet) = (self.layers(), sheet.filter(|sheet| !sheet.is_empty()));
        let old = layers.as_ref().and_then(|layers| Some((layers, layers.find(source, order)?)));
        if old.map(|(_, old)| Rc::as_ptr(&old.sheet)) == sheet.map(Rc::as_ptr) {
            return false;
        }
        let new = sheet.map(|sheet| Layer::new(source, order, sheet.clone()));
        if let Some((layers, old)) = old {
            layers.blocks_on(old).for_each(|block| self.switch_setters(old, block, false));
        }
        if let Some(new) = &new {
            self.add_concerns(new.sheet.concerns);
            self.switch_setters(new, Sheet::ALWAYS, true);
        }
        // `layers` still holds the old sheet, so nothing that this drops runs user code.
        let mut shared = self.extra().shared.borrow_mut();
        shared.layers = Layers::replacing(shared.layers.as_ref(), source, order, new.as_ref());
        drop(shared);
        true
    }

    /// Turns blocks on or off, if the object still has `sheet` at this rank. Must be called within a change.
    pub(crate) fn switch_blocks(&self, source: ValueSource, order: u16, sheet: &Rc<Sheet>, wanted: &[(usize, bool)]) {
        wanted.iter().filter(|(_, on)| *on).for_each(|(block, _)| self.prepare_for(sheet, *block));
        let Some(layers) = self.layers() else { return };
        let Some(layer) = layers.find_sheet(source, order, sheet) else { return };
        let differing = wanted.iter().filter(|(block, on)| layers.is_on(layer, *block) != *on);
        self.flip_blocks(&mut layers.clone(), layer, &SmallList::from_iter(differing.map(|(block, _)| *block)));
    }

    /// Turns each block on if it is off, and off if it is on, both on the object and in `layers`. The object must have
    /// been [prepared](Self::prepare_for). False if `layers` are no longer the object's, and so nothing was done.
    #[inline(always)]
    pub(crate) fn flip_blocks(&self, layers: &mut Layers, layer: &Layer, blocks: &[usize]) -> bool {
        let shared = &self.extra().shared;
        if !shared.borrow_mut().layers.as_ref().is_some_and(|present| present.is(layers)) {
            return false;
        }
        for &block in blocks {
            self.switch_setters(layer, block, !layers.is_on(layer, block));
        }
        if let Some(present) = shared.borrow_mut().layers.as_mut().filter(|present| present.is(layers)) {
            present.flip(layer, blocks);
            layers.catch_up_with(present);
        }
        true
    }

    /// Prepares the properties of a block for its coming or going. Mostly, they simply read another table from then on.
    #[inline(always)]
    fn switch_setters(&self, layer: &Layer, block: usize, on: bool) {
        let setters = &layer.sheet.blocks()[block];
        if self.may_own_any(setters.mask) || self.cares_about(setters.concerns) {
            self.switch_each_setter(layer, block, on);
        }
    }

    #[inline(never)]
    fn switch_each_setter(&self, layer: &Layer, block: usize, on: bool) {
        for (rank, setter) in layer.setters(block) {
            match &setter.feed {
                Feed::Constant(_) => self.expect_change(setter.property),
                Feed::Live(recipe) if on => self.lay_expression(&layer.sheet, rank, setter.property, recipe),
                Feed::Live(_) => {
                    self.lift_expression(&layer.sheet, rank, setter.property);
                    self.expect_change(setter.property);
                }
            }
        }
    }

    /// Its first run refreshes the property.
    fn lay_expression(&self, sheet: &Rc<Sheet>, rank: Rank, property: AnyProperty, recipe: &Rc<dyn Recipe>) {
        let cell = self.cell(property);
        let expression = settle::take_retired(self, sheet, rank);
        let expression = expression.unwrap_or_else(|| recipe.clone().instantiate(self, property));
        settle::schedule(Job::Task(Rc::downgrade(&expression) as _));
        let setters = &mut cell.sources_mut().setters;
        setters.insert(setters.partition_point(|other| other.rank > rank), LiveSetter { rank, expression });
    }

    fn lift_expression(&self, sheet: &Rc<Sheet>, rank: Rank, property: AnyProperty) {
        let Some(cell) = self.existing_cell(property) else { return };
        let mut sources = cell.sources_mut();
        let Ok(index) = sources.setters.binary_search_by(|other| rank.cmp(&other.rank)) else { return };
        let lifted = sources.setters.remove(index);
        drop(sources);
        settle::retire(self, sheet, rank, lifted.expression);
    }

    /// Has the triggers that test the property test it again.
    #[inline(always)]
    pub(super) fn wake_triggers(&self, property: AnyProperty) {
        let Some(extra) = self.data().extra.get() else { return };
        if extra.shared.borrow_mut().layers.as_ref().is_some_and(|layers| layers.may_test(property)) {
            extra.changed_tests.set(extra.changed_tests.get() | property.bit());
            if let Some(task) = self.trigger_task() {
                settle::resume(Rc::downgrade(task));
            }
        }
    }

    /// The task that tests the object's triggers again. It is made on first need, if the object has any triggers.
    #[inline(always)]
    pub(crate) fn trigger_task(&self) -> Option<&Rc<dyn Task>> {
        self.extra().trigger_task.get().or_else(|| self.make_trigger_task())
    }

    #[cold]
    fn make_trigger_task(&self) -> Option<&Rc<dyn Task>> {
        let task = self.layers()?.iter().find_map(|layer| layer.sheet.triggers.as_ref())?.task_for(self);
        Some(self.extra().trigger_task.get_or_init(|| task))
    }
}
