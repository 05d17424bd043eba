//! Listeners that check what they are told.

use std::cell::Cell;
use std::rc::Rc;

use dprop::Value;
use dprop::prelude::*;

use super::classes::{Boxed, Number, Widget, typed};
use super::scenario::{Audience, Prop};
use super::traps::{Site, has_sabotaged, pass};

/// One listener to one property.
pub struct Ear {
    pub prop: Prop,
    /// `None` for a `changed` callback, until its first event: it may have been owed one before the ear was there.
    known: Cell<Option<f64>>,
    /// Since it was last taken.
    pub events: Cell<usize>,
}

impl Ear {
    pub fn hear(&self, object: &DependencyObject, old: f64, new: f64) {
        let (prop, known) = (self.prop, self.known.replace(Some(new)).unwrap_or(old));
        self.events.set(self.events.get() + 1);
        assert_ne!(old, new, "{prop:?}: a notification without a change");
        assert_eq!(new, prop.of(object), "{prop:?}: a stale notification");
        // A panic in `eq` or `Clone` costs the listener that one event.
        assert!(old == known || has_sabotaged(), "{prop:?}: heard of {old} -> {new}, but last of {known}");
    }

    pub fn assert_is_up_to_date(&self, object: &DependencyObject) {
        let (prop, value) = (self.prop, self.prop.of(object));
        assert_eq!(self.known.get().unwrap_or(value), value, "{prop:?}: a notification was missed");
    }
}

/// The listeners on one object: a `changed` callback, an observer for each property, and perhaps one for all.
pub struct Ears {
    pub all: Vec<Rc<Ear>>,
    _subscriptions: Vec<Subscription>,
}

impl Ears {
    pub fn on(object: &DependencyObject, audience: Audience) -> Self {
        // A first read may spring a trap, which must not come between noting a value and subscribing.
        let _ = Prop::ALL.map(|prop| prop.of(object));
        let ear = |prop, known| Rc::new(Ear { prop, known: Cell::new(known), events: Cell::new(0) });
        let [single, joint] = [(); 2].map(|()| Prop::ALL.map(|prop| ear(prop, Some(prop.of(object)))));
        let mut all = single.to_vec();
        if let Some(widget) = object.downcast::<Widget>() {
            all.push(widget.tone_ear().borrow_mut().insert(ear(Prop::Tone, None)).clone());
        }
        let mut subscriptions = Vec::from(single.map(|ear| observe(object, ear)));
        if audience == Audience::Two {
            all.extend(joint.clone());
            subscriptions.push(observe_all(object, joint));
        }
        Self { all, _subscriptions: subscriptions }
    }
}

fn observe(object: &DependencyObject, ear: Rc<Ear>) -> Subscription {
    typed!(ear.prop, |property| object.observe_with(property, move |object, change| {
        ear.hear(object, change.old.number(), change.new.number());
        pass(Site::Observer, ());
    }))
}

/// A `Value` gives up a boxed value only by cloning, which may spring a trap. So of those it checks only the timing.
fn observe_all(object: &DependencyObject, ears: [Rc<Ear>; Prop::ALL.len()]) -> Subscription {
    object.observe_all(move |object, property, change| {
        let Some(ear) = ears.iter().find(|ear| ear.prop.erased() == property) else { return };
        let number = |value: &Value, boxed: f64| if value.is::<Boxed>() { boxed } else { value.get().unwrap() };
        let old = ear.known.get().filter(|_| !has_sabotaged()).unwrap_or(f64::NAN);
        ear.hear(object, number(&change.old, old), number(&change.new, ear.prop.of(object)));
    })
}
