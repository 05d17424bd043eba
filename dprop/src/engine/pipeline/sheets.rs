//! Laying sheets on an object, taking them off, and switching their blocks.

use std::rc::Rc;

use crate::engine::schema::{AnyProperty, ValueSource};
use crate::engine::settle::{self, Job};
use crate::engine::store::{DependencyObject, Feed, Layer, Layers, LiveSetter, Rank, Recipe, Setter, Sheet, SmallList};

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
            layers.setters(old).for_each(|(rank, setter)| self.lift_setter(old, rank, setter));
        }
        if let Some(new) = &new {
            self.add_concerns(new.sheet.concerns);
            new.setters(Sheet::ALWAYS).for_each(|(rank, setter)| self.lay_setter(new, rank, setter));
        }
        // `layers` still holds the old sheet, so nothing that this drops runs user code.
        let mut shared = self.extra().shared.borrow_mut();
        shared.layers = Layers::replacing(shared.layers.as_ref(), source, order, new.as_ref());
        drop(shared);
        true
    }

    /// Turns blocks on or off, if the object still has `sheet` at this rank. Must be called within a change.
    #[inline]
    pub(crate) fn switch_blocks(&self, source: ValueSource, order: u16, sheet: &Rc<Sheet>, wanted: &[(usize, bool)]) {
        wanted.iter().filter(|(_, on)| *on).for_each(|(block, _)| self.prepare_for(sheet, *block));
        let Some(layers) = self.layers() else { return };
        let Some(layer) = layers.find_sheet(source, order, sheet) else { return };
        let mut flipped = SmallList::default();
        for &(block, on) in wanted.iter().filter(|(block, on)| layers.is_on(layer, *block) != *on) {
            for (rank, setter) in layer.setters(block) {
                if on { self.lay_setter(layer, rank, setter) } else { self.lift_setter(layer, rank, setter) }
            }
            flipped.push(block);
        }
        if let Some(layers) = self.extra().shared.borrow_mut().layers.as_mut().filter(|_| !flipped.is_empty()) {
            layers.flip(layer, &flipped);
        }
    }

    #[inline(always)]
    fn lay_setter(&self, layer: &Layer, rank: Rank, setter: &Setter) {
        match &setter.feed {
            Feed::Constant(_) => self.expect_change(setter.property),
            Feed::Live(recipe) => self.lay_expression(&layer.sheet, rank, setter.property, recipe),
        }
    }

    #[inline(always)]
    fn lift_setter(&self, layer: &Layer, rank: Rank, setter: &Setter) {
        if let Feed::Live(_) = setter.feed {
            self.lift_expression(&layer.sheet, rank, setter.property);
        }
        self.expect_change(setter.property);
    }

    /// Its first run refreshes the property.
    #[inline(never)]
    fn lay_expression(&self, sheet: &Rc<Sheet>, rank: Rank, property: AnyProperty, recipe: &Rc<dyn Recipe>) {
        let cell = self.cell(property);
        let expression = settle::take_retired(self, sheet, rank);
        let expression = expression.unwrap_or_else(|| recipe.clone().instantiate(self, property));
        settle::schedule(Job::Task(Rc::downgrade(&expression) as _));
        let setters = &mut cell.sources.borrow_mut().setters;
        setters.insert(setters.partition_point(|other| other.rank > rank), LiveSetter { rank, expression });
    }

    #[inline(never)]
    fn lift_expression(&self, sheet: &Rc<Sheet>, rank: Rank, property: AnyProperty) {
        let Some(cell) = self.existing_cell(property) else { return };
        let mut sources = cell.sources.borrow_mut();
        let Ok(index) = sources.setters.binary_search_by(|other| rank.cmp(&other.rank)) else { return };
        let lifted = sources.setters.remove(index);
        drop(sources);
        settle::retire(self, sheet, rank, lifted.expression);
    }

    /// Tells the triggers that test the property that it may have changed.
    #[inline(never)]
    pub(super) fn wake_triggers(&self, property: AnyProperty) {
        let Some(shared) = self.shared() else { return };
        let testing =
            shared.layers.iter().flat_map(Layers::iter).filter(|layer| layer.sheet.tested & property.bit() != 0);
        testing.flat_map(|layer| &layer.sheet.triggers).for_each(|triggers| triggers.changing(self, property));
    }
}
