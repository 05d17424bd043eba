//! An object that is its own data context, or a descendant's, would own itself. While it is, it is held weakly.

use std::rc::Rc;

use super::context::{Content, Grip};
use super::loan::is_at_or_above;
use crate::engine::pipeline::{Tracker, Watches};
use crate::engine::schema::{AnyProperty, Class, Hook, ValueSource};
use crate::engine::settle;
use crate::engine::store::{DependencyObject, Stamp, Task, WeakObject};
use crate::framework::element::Element;

const CONTEXT: AnyProperty = Element::DATA_CONTEXT_PROPERTY.erase();

inventory::submit!(Hook { changing: Some(schedule), ..Hook::on(CONTEXT) });

fn schedule(object: &DependencyObject) {
    if object.may_have_source(CONTEXT) {
        settle::schedule_late(object, CONTEXT, guard_context);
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
    grip.hold(object, is_at_or_above(&held, object, tracker));
}

/// Follows the moves of an element whose context is another element. Other objects are seldom parents, so they are
/// looked for among the ancestors only when the context is set.
struct CycleGuard {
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

fn guard_context(object: &DependencyObject, _: AnyProperty) {
    let Some((grip, held)) = given_context(object) else { return };
    if held.is_a(Class::of::<Element>()) && object.is_a(Class::of::<Element>()) {
        let new =
            || Rc::new(CycleGuard { element: object.weak(), watches: Watches::default(), stamp: Stamp::default() });
        object.extension_or_init(new).clone().run();
    } else {
        grip.hold(object, held == *object || held.is_ancestor_of(object));
    }
}
