//! What a listener is given, and how it stops listening.

use std::fmt;

use super::{AnyProperty, Object};
use crate::engine::value::Raw;

/// One listener's turn to hear of a change.
pub(crate) struct Event<'a> {
    pub object: &'a Object,
    pub property: AnyProperty,
    pub old: &'a Raw,
    pub new: &'a Raw,
    /// Uses the turn up. False if user code has meanwhile unsubscribed the listener, or told it of a later change.
    pub take_turn: &'a dyn Fn() -> bool,
}

impl Event<'_> {
    /// The change, if the listener is still to hear of it. `read` is the last user code that could prevent that.
    #[inline(always)]
    pub fn claim<T>(&self, read: impl Fn(&Raw) -> T) -> Option<Change<T>> {
        let change = Change { old: read(self.old), new: read(self.new) };
        (self.take_turn)().then_some(change)
    }
}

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
