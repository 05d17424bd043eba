//! An object that is its own data context, or a descendant's, would own itself. While it is, it is held weakly.

use std::rc::Rc;

use super::context::{Content, Grip};
use crate::engine::object::{DependencyObject, ObjectType, WeakObject};
use crate::engine::schema::{AnyProperty, Class};
use crate::engine::settle::{self, Job, Stamp, Task, Tracker, Watches};
use crate::engine::source::{Hook, ValueSource};
use crate::framework::element::Element;

const CONTEXT: AnyProperty = Element::DATA_CONTEXT_PROPERTY.erase();

inventory::submit!(Hook { changing: Some(schedule), ..Hook::on(CONTEXT) });

fn schedule(object: &DependencyObject) {
    if object.slots().may_have(CONTEXT.info().bit) {
        settle::schedule(Job::late_call(object, CONTEXT, |object, _| match object.downcast::<Element>() {
            Some(element) => element.guard_context(),
            None => adjust_grip(object, &mut Tracker::none()),
        }));
    }
}

/// The object in the context that `object` has been given, as against one that it inherits.
fn given_context(object: &DependencyObject) -> Option<(Rc<Grip>, DependencyObject)> {
    let Content::Object(grip) = object.get(Element::DATA_CONTEXT_PROPERTY).0 else { return None };
    let held = grip.object.upgrade().filter(|_| object.source(CONTEXT) > ValueSource::Inherited)?;
    Some((grip, held))
}

fn adjust_grip(object: &DependencyObject, tracker: &mut Tracker<'_>) {
    let Some((grip, held)) = given_context(object) else { return };
    let is_above = if held.is_a(Class::of::<Element>()) {
        std::iter::successors(Some(object.clone()), |below| tracker.parent(below)).any(|above| above == held)
    } else {
        held == *object || held.is_ancestor_of(object)
    };
    grip.hold(object, is_above);
}

/// Follows the moves of an element whose context is another element. Other objects are seldom parents, so they are
/// looked for among the ancestors only when the context is set.
pub(crate) struct CycleGuard {
    element: WeakObject,
    watches: Watches,
    stamp: Stamp,
}

impl Task for CycleGuard {
    fn run(self: Rc<Self>) {
        let Some(element) = self.element.upgrade() else { return };
        self.watches.renew(Rc::downgrade(&self) as _, |tracker| adjust_grip(&element, tracker));
    }

    fn stamp(&self) -> &Stamp {
        &self.stamp
    }
}

impl Element {
    fn guard_context(&self) {
        if given_context(self).is_some_and(|(_, held)| held.is_a(Class::of::<Element>())) {
            let new =
                || Rc::new(CycleGuard { element: self.weak(), watches: Watches::default(), stamp: Stamp::default() });
            self.details_or_new().cycle_guard.get_or_init(new).clone().run();
        } else {
            adjust_grip(self, &mut Tracker::none());
        }
    }
}
