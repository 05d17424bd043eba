use std::fmt;
use std::rc::Rc;

use super::DependencyObject;
use crate::engine::schema::{AnyProperty, Property};
use crate::engine::settle::{self, Event};
use crate::engine::value::{Raw, Value};

/// A change of a property's effective value.
///
/// `new` is the value as the listener is called, and `old` is the one it last heard of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[doc(alias = "DependencyPropertyChangedEventArgs")]
pub struct Change<T> {
    /// The value before.
    pub old: T,
    /// The value now.
    pub new: T,
}

/// Keeps an observer subscribed. Dropping it ends the subscription; it does not keep the observed thing alive.
///
/// ```
/// # use dprop::prelude::*;
/// # #[dependency_object]
/// # pub struct Lamp { #[property] pub level: f64 }
/// let (lamp, (send, heard)) = (Lamp::new(), std::sync::mpsc::channel());
/// let subscription = lamp.observe(Lamp::LEVEL_PROPERTY, move |change| _ = send.send(change.new));
/// lamp.set_level(0.5);
/// drop(subscription);
/// lamp.set_level(1.0);
/// assert_eq!(heard.try_iter().collect::<Vec<_>>(), [0.5]);
/// ```
#[must_use = "the subscription ends when this is dropped; keep it, or call `detach()`"]
pub struct Subscription(Option<Box<dyn FnOnce()>>);

impl Subscription {
    pub(crate) fn new(end: impl FnOnce() + 'static) -> Self {
        Self(Some(Box::new(end)))
    }

    /// Leaves the observer subscribed for as long as the observed thing lives.
    pub fn detach(mut self) {
        self.0 = None;
    }
}

impl Drop for Subscription {
    fn drop(&mut self) {
        self.0.take().into_iter().for_each(|end| end());
    }
}

impl fmt::Debug for Subscription {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Subscription").finish_non_exhaustive()
    }
}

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
        self.add_observer(serial, property, Rc::new(callback));
        Subscription::new(move || {
            let Some(object) = object.upgrade() else { return };
            drop(object.listeners().and_then(|listeners| listeners.remove_observer(serial)));
        })
    }
}
