//! The sources of a value that change by themselves.

use std::any::Any;
use std::rc::Rc;

use super::Task;
use crate::engine::schema::{AnyProperty, Object};
use crate::engine::value::Raw;

/// What an expression has to offer.
#[derive(Clone, Default)]
pub(crate) enum Offer {
    /// It has not run yet, so the property keeps its value for now.
    #[default]
    Pending,
    /// Nothing: the next source is asked.
    Nothing,
    /// The class's default, at the expression's own rank.
    Default,
    Value(Raw),
}

/// A live value for one property of one object. The engine runs it once when it is placed; from then on it wakes
/// itself, and refreshes the property when its offer has changed.
pub(crate) trait Expression: Task + Any {
    /// Called while the store is borrowed, so it must not run user code.
    fn offer(&self) -> Offer;

    /// Whether it offers [`Offer::Nothing`].
    fn passes(&self) -> bool {
        false
    }

    /// What `explain` says of it.
    fn describe(&self) -> String;

    /// What it was made from, if another can be made from that.
    fn recipe(&self) -> Option<Rc<dyn Recipe>> {
        None
    }

    /// A record of what it has read, if reading something else ends a current value even where the offer stays equal.
    fn reading(self: Rc<Self>) -> Option<Rc<dyn Reading>> {
        None
    }

    /// Whether a write to the property goes to [`write`](Self::write) instead of replacing or hiding the expression.
    fn takes_writes(&self) -> bool {
        false
    }

    fn write(self: Rc<Self>, _value: Raw) {}
}

/// What an expression had read at one moment.
pub(crate) trait Reading {
    /// Whether the expression that wins now has read something else. May run user code.
    fn is_outdated_by(&self, winner: &dyn Expression) -> bool;
}

/// The shared description from which each object gets an expression of its own.
pub(crate) trait Recipe {
    /// Must not run user code: that waits for the expression's first run.
    fn instantiate(self: Rc<Self>, target: &Object, property: AnyProperty) -> Rc<dyn Expression>;
}

/// The stage between the base value and coercion.
pub(crate) trait Animator: Any {
    /// The animated value, or `None` while the animator has no effect.
    fn apply(&self, base: &Raw) -> Option<Raw>;

    /// Whether an animation is running or holding. Must not run user code.
    fn is_active(&self) -> bool;

    /// What `explain` says of it.
    fn describe(&self) -> String;
}
