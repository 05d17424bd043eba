//! Passing values down the tree, one object per step.

use crate::engine::schema::{AnyProperty, Concerns, ValueSource, flowing_properties};
use crate::engine::settle;
use crate::engine::store::{DependencyObject, Inherited, InheritedValues};

impl DependencyObject {
    /// Queues a step that tells the children of the property's value, if it is one they may inherit.
    #[inline(always)]
    pub(super) fn pass_on(&self, property: AnyProperty) {
        if property.concerns().intersects(Concerns::CHILDREN) && self.has_children() {
            settle::spread(self, Self::update_children);
        }
    }

    /// Takes what the parent passes on now, or becomes a root.
    pub(crate) fn inherit_from_parent(&self) {
        let offered = || self.parent().map(|parent| parent.values_for_children());
        let ((old, new), was_disturbed) = settle::watch_for_changes(|| (self.inherited_values(), offered()));
        if is_same_table(&old, &new) {
            return;
        }
        let differs = |&(index, property): &(usize, AnyProperty)| {
            match (old.as_ref().and_then(|old| old.get(index)), new.as_ref().and_then(|new| new.get(index))) {
                // A root shows its own default, and a child the common one.
                (None, None) => old.is_some() != new.is_some() && property.info().default_varies,
                (old, new) => !Inherited::is_same(old, new),
            }
        };
        let (changed, was_disturbed_again) = settle::watch_for_changes(|| {
            flowing_properties().enumerate().filter(differs).map(|(_, property)| self.expect_change(property)).count()
        });
        // Reading a default for the first time runs user code, which may have moved the object.
        if (was_disturbed || was_disturbed_again)
            && !(is_same_table(&old, &self.inherited_values()) && is_same_table(&new, &offered()))
        {
            return settle::spread(self, Self::inherit_from_parent);
        }
        if changed > 0 && self.has_children() {
            settle::spread(self, Self::update_children);
        }
        self.extra().shared.borrow_mut().inherited = new;
        old.into_iter().for_each(InheritedValues::recycle);
    }

    /// Works out what to pass on, and sends it to the children if it is news.
    fn update_children(&self) {
        let for_children = &self.extra().for_children;
        let Some(old) = for_children.borrow().clone() else { return };
        let new = settle::steadily(|| self.make_values_for_children());
        if old.has_same_values(&new) {
            return new.recycle();
        }
        if for_children.borrow().as_ref().is_none_or(|now| !now.is(&old)) {
            return settle::spread(self, Self::update_children);
        }
        for_children.replace(Some(new));
        self.each_child_backwards(|child| settle::spread(child, Self::inherit_from_parent));
        old.recycle();
    }

    #[inline]
    fn inherited_values(&self) -> Option<InheritedValues> {
        self.shared()?.inherited.clone()
    }

    fn values_for_children(&self) -> InheritedValues {
        let for_children = &self.extra().for_children;
        let known = for_children.borrow().clone();
        known.unwrap_or_else(|| {
            let values = settle::steadily(|| self.make_values_for_children());
            // User code may have taken the last child away, and nothing keeps them up to date without one.
            for_children.replace(self.has_children().then(|| values.clone()));
            values
        })
    }

    fn make_values_for_children(&self) -> InheritedValues {
        let mut values = self.inherited_values().unwrap_or_default();
        for (index, property) in flowing_properties().enumerate() {
            if self.may_alter(property) || values.get(index).is_some_and(|got| got.is_default) {
                let passed = self.passed_value(property);
                if !Inherited::is_same(values.get(index), passed.as_ref()) {
                    values.set(index, flowing_properties().count(), passed);
                }
            }
        }
        values
    }

    /// Whether the object's value may be another one than it inherits.
    #[inline]
    fn may_alter(&self, property: AnyProperty) -> bool {
        let info = property.info();
        let is_special =
            || !std::ptr::eq(self.meta(property), &info.common) || info.common.is_guarded || !info.common.inherits();
        self.may_have_source(property) || (info.default_varies && is_special())
    }

    fn passed_value(&self, property: AnyProperty) -> Option<Inherited> {
        let is_animated = || self.animator(property).is_some_and(|animator| animator.is_active());
        let is_default = self.source(property) == ValueSource::Default && !is_animated();
        let value = self.read(property);
        let goes_without_saying = is_default && value.is(&self.plain_default(property, &property.info().common));
        (!goes_without_saying).then_some(Inherited { value, is_default })
    }
}

#[inline]
fn is_same_table(a: &Option<InheritedValues>, b: &Option<InheritedValues>) -> bool {
    match (a, b) {
        (Some(a), Some(b)) => a.is(b),
        _ => a.is_none() && b.is_none(),
    }
}
