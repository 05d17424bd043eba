use std::cell::Cell;
use std::rc::Rc;

use crate::engine::schema::{AnyProperty, Change, Event, Property, Subscription, Value};
use crate::engine::settle;
use crate::engine::store::{DependencyObject, Observer};
use crate::engine::value::Raw;

impl DependencyObject {
    /// Calls `observer` whenever the effective value differs, after the class's `changed` callbacks.
    ///
    /// ```
    /// # use dprop::prelude::*;
    /// # use std::{cell::Cell, rc::Rc};
    /// # #[dependency_object]
    /// # pub struct Lamp { #[property] pub level: f64 }
    /// let (lamp, seen) = (Lamp::new(), Rc::new(Cell::new(0.0)));
    /// let subscription = lamp.observe(Lamp::LEVEL_PROPERTY, {
    ///     let seen = seen.clone();
    ///     move |change| seen.set(change.new)
    /// });
    /// lamp.set_level(1.0);
    /// drop(subscription);
    /// lamp.set_level(2.0);
    /// assert_eq!(seen.get(), 1.0);
    /// ```
    #[doc(alias = "AddValueChanged", alias = "on_changed")]
    pub fn observe<T: Clone + 'static, A>(
        &self,
        property: Property<T, A>,
        observer: impl Fn(&Change<T>) + 'static,
    ) -> Subscription {
        self.subscribe(Some(property.erase()), move |event| {
            if let Some(change) = event.claim(Raw::get::<T>) {
                observer(&change);
            }
        })
    }

    /// Calls `observer` whenever the effective value of any property differs.
    #[doc(alias = "OnPropertyChanged")]
    pub fn observe_all(
        &self,
        observer: impl Fn(&DependencyObject, AnyProperty, &Change<Value>) + 'static,
    ) -> Subscription {
        self.subscribe(None, move |event| {
            if let Some(change) = event.claim(|raw| event.property.typed_value(raw.clone())) {
                observer(event.object, event.property, &change);
            }
        })
    }

    pub(super) fn subscribe(
        &self,
        property: Option<AnyProperty>,
        callback: impl Fn(&Event<'_>) + 'static,
    ) -> Subscription {
        // A default that is coerced on first read must be so before anyone waits for it to change.
        if let Some(property) = property.filter(|&property| self.meta(property).coercer.is_some()) {
            self.read(property);
        }
        let (object, serial) = (self.weak(), settle::next_serial());
        self.add_observer(property, serial, Rc::new(Observer { is_subscribed: Cell::new(true), callback }));
        Subscription::new(move || {
            let Some(object) = object.upgrade() else { return };
            drop(object.observers().and_then(|observers| observers.remove(property, serial)));
        })
    }
}
