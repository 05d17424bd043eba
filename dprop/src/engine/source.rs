//! The one interface through which everything above the engine supplies values.
//!
//! - A [`Sheet`] is a shared list of setters, laid on an object at a rank with [`DependencyObject::set_sheet`].
//! - An [`Expression`] is a value that changes by itself. It sits in a sheet or in the local slot.
//! - An [`Animator`] transforms the base value.
//! - A [`Hook`] lets a property that selects sheets, such as a style, take part in settling.

use std::any::Any;
use std::rc::Rc;

use super::error::Error;
use super::object::DependencyObject;
use super::schema::AnyProperty;
use super::settle::Task;
#[cfg(doc)]
use super::store::Sheet;
use super::value::Raw;

/// Where a property's base value comes from. A source that compares greater wins.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[doc(alias = "BaseValueSource")]
pub enum ValueSource {
    /// The default in the metadata of the object's class.
    Default,
    /// The parent's effective value.
    Inherited,
    /// A setter of the theme style.
    #[doc(alias = "DefaultStyle")]
    ThemeStyle,
    /// A trigger of the theme style.
    #[doc(alias = "DefaultStyleTrigger")]
    ThemeStyleTrigger,
    /// A setter of the style.
    Style,
    /// A trigger of the object's own template.
    TemplateTrigger,
    /// A trigger of the style.
    StyleTrigger,
    /// The style found in the resources under the element's class. Only the style property has this source.
    #[doc(alias = "ImplicitStyleReference")]
    ImplicitStyle,
    /// The template that built this part.
    ParentTemplate,
    /// A trigger of the template that built this part.
    ParentTemplateTrigger,
    /// A value, binding or resource reference set on the object itself.
    Local,
}

impl std::fmt::Display for ValueSource {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.pad(&format!("{self:?}"))
    }
}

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
/// itself, and calls [`DependencyObject::refresh`] when its offer has changed.
pub(crate) trait Expression: Task + Any {
    /// Called while the store is borrowed, so it must not run user code.
    fn offer(&self) -> Offer;

    /// What `explain` says of it.
    fn describe(&self) -> String;

    /// What it was made from, if another can be made from that.
    fn recipe(&self) -> Option<Rc<dyn Recipe>> {
        None
    }

    /// Whether a write to the property goes to [`write`](Self::write) instead of replacing or hiding the expression.
    fn takes_writes(&self) -> bool {
        false
    }

    fn write(self: Rc<Self>, _value: Raw) {}
}

/// The shared description from which each object gets an expression of its own.
pub(crate) trait Recipe {
    /// Must not run user code: that waits for the expression's first run.
    fn instantiate(self: Rc<Self>, target: &DependencyObject, property: AnyProperty) -> Rc<dyn Expression>;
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

type Check = fn(&DependencyObject, &Raw) -> Result<(), Error>;

/// Extra behaviour for one property, on every object. Hooks are collected with `inventory`.
pub(crate) struct Hook {
    pub property: AnyProperty,
    /// Validation that needs the object.
    pub check: Option<Check>,
    /// Called just before or after the value changes. It may only schedule work.
    pub changing: Option<fn(&DependencyObject)>,
    /// The property is bookkeeping: it is not in the registry, and nobody is told of it.
    pub is_private: bool,
    /// The property is a `String` by which messages call the object.
    pub is_name: bool,
}

impl Hook {
    /// A hook that does nothing.
    pub const fn on(property: AnyProperty) -> Self {
        Self { property, check: None, changing: None, is_private: false, is_name: false }
    }

    pub fn of(property: AnyProperty) -> Option<&'static Self> {
        inventory::iter::<Self>.into_iter().find(|hook| hook.property == property)
    }
}

inventory::collect!(Hook);
