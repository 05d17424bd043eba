//! Passing values down the tree, one object per step.

use std::rc::Rc;

use crate::engine::object::DependencyObject;
use crate::engine::registry::flowing_properties;
use crate::engine::schema::AnyProperty;
use crate::engine::settle::{self, Wave};
use crate::engine::source::ValueSource;
use crate::engine::store::{Heritage, Inherited};

impl DependencyObject {
    /// Queues a step that tells the children of the property's value, if it is one they may inherit.
    #[inline]
    pub(super) fn pass_on(&self, property: AnyProperty) {
        if property.info().flows && self.has_children() {
            settle::spread(self, Wave::Bequeath);
        }
    }

    /// Takes what the parent passes on now, or becomes a root.
    pub(crate) fn receive_heritage(&self) {
        let offered = || self.parent().map(|parent| parent.legacy());
        let ((old, new), was_disturbed) = settle::watch_for_changes(|| (self.heritage(), offered()));
        if address(&old) == address(&new) {
            return;
        }
        let mut is_changed = false;
        for property in
            flowing_properties().filter(|&property| Heritage::differs(property, old.as_deref(), new.as_deref()))
        {
            self.expect_change(property, false);
            is_changed = true;
        }
        // Reading a default for the first time runs user code, which may have moved the object.
        if (is_changed || was_disturbed)
            && (address(&old) != address(&self.heritage()) || address(&new) != address(&offered()))
        {
            return settle::spread(self, Wave::Receive);
        }
        if is_changed && self.has_children() {
            settle::spread(self, Wave::Bequeath);
        }
        self.values_mut().heritage = new;
        old.into_iter().for_each(Heritage::recycle);
    }

    /// Works out what to pass on, and sends it to the children if it is news.
    pub(crate) fn bequeath(&self) {
        let Some(old) = self.tree().and_then(|tree| tree.legacy()) else { return };
        let new = settle::steadily(|| self.make_legacy());
        let Some(tree) = self.tree().filter(|_| !old.is(&new)) else { return Heritage::recycle(new) };
        if tree.legacy().is_none_or(|now| !Rc::ptr_eq(&now, &old)) {
            return settle::spread(self, Wave::Bequeath);
        }
        tree.set_legacy(Some(new));
        self.each_child_backwards(|child| settle::spread(child, Wave::Receive));
        Heritage::recycle(old);
    }

    fn heritage(&self) -> Option<Rc<Heritage>> {
        self.values()?.heritage.clone()
    }

    /// What the children get. It is worked out for the first child, and kept up to date from then on.
    fn legacy(&self) -> Rc<Heritage> {
        let tree = &self.extra().tree;
        tree.legacy().unwrap_or_else(|| {
            let legacy = settle::steadily(|| self.make_legacy());
            // User code may have taken the last child away, and nothing keeps a legacy up to date without one.
            tree.set_legacy(self.has_children().then(|| legacy.clone()));
            legacy
        })
    }

    fn make_legacy(&self) -> Rc<Heritage> {
        let heritage = self.heritage().unwrap_or_else(Heritage::empty);
        let may_alter = |property: AnyProperty| {
            let info = property.info();
            let is_special = || {
                info.default_varies
                    && (!std::ptr::eq(self.meta(property), &info.common)
                        || info.common.is_guarded
                        || !info.common.inherits())
            };
            self.slots().may_have(info.bit) || is_special() || heritage.get(property).is_some_and(|got| got.is_default)
        };
        if !flowing_properties().any(may_alter) {
            return heritage;
        }
        let passed =
            |property| if may_alter(property) { self.passed_value(property) } else { heritage.get(property).cloned() };
        let legacy = Heritage::collect(flowing_properties().filter_map(passed));
        if legacy.is(&heritage) {
            Heritage::recycle(legacy);
            return heritage;
        }
        legacy
    }

    fn passed_value(&self, property: AnyProperty) -> Option<Inherited> {
        let is_animated = self.animator(property).is_some_and(|animator| animator.is_active());
        let is_default = !is_animated && self.source(property) == ValueSource::Default;
        let value = self.read(property);
        let goes_without_saying = is_default && value.is(&self.plain_default(property, &property.info().common));
        let is_for_all = property.info().common.inherits();
        (!goes_without_saying).then_some(Inherited { property, value, is_default, is_for_all })
    }
}

fn address(heritage: &Option<Rc<Heritage>>) -> Option<*const Heritage> {
    heritage.as_ref().map(Rc::as_ptr)
}
