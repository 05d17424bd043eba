use std::cell::{Cell, RefCell};
use std::fmt;
use std::rc::{Rc, Weak};

use crate::engine::schema::{AnyProperty, Class};
use crate::engine::store::Sheet;

/// Setters and triggers that any number of elements share. It cannot change once built, and clones are the same style.
///
/// ```
/// use dprop::prelude::*;
///
/// #[dependency_object(extends = Element)]
/// pub struct Button {
///     #[property]
///     pub is_mouse_over: bool,
///     #[property]
///     pub glow: f64,
/// }
///
/// let style = Style::for_class::<Button>()
///     .set(Button::GLOW_PROPERTY, 0.2)
///     .trigger(Trigger::when(Button::IS_MOUSE_OVER_PROPERTY, true).set(Button::GLOW_PROPERTY, 1.0))
///     .build()?;
///
/// let button = Button::new();
/// button.set_style(Some(style));
/// assert_eq!(button.glow(), 0.2);
/// button.set_is_mouse_over(true);
/// assert_eq!(button.glow(), 1.0);
/// # Ok::<(), dprop::Error>(())
/// ```
#[derive(Clone)]
pub struct Style(pub(super) Rc<StyleData>);

pub(super) struct StyleData {
    pub target: Class,
    pub label: Rc<str>,
    /// The setters and triggers of the base style come first.
    pub sheet: Rc<Sheet>,
    /// The class and the label of each template that it or its triggers set.
    pub templates: Vec<(Class, String)>,
    pub markup_weight: Cell<usize>,
    pub as_implicit: RefCell<Weak<Sheet>>,
}

impl Style {
    /// The class that it is for.
    pub fn target_class(&self) -> Class {
        self.0.target
    }

    #[inline]
    pub(crate) fn sheet(&self) -> &Rc<Sheet> {
        &self.0.sheet
    }

    /// What each use costs a load's budget. The loader sets it.
    pub(crate) fn markup_weight(&self) -> &Cell<usize> {
        &self.0.markup_weight
    }

    /// Whether it or one of its triggers has a setter for `property`.
    pub(crate) fn sets(&self, property: AnyProperty) -> bool {
        self.0.sheet.blocks().iter().flat_map(|block| &block.setters).any(|setter| setter.property == property)
    }
}

impl PartialEq for Style {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

impl Eq for Style {}

impl fmt::Debug for Style {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0.label)
    }
}
