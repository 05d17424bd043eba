use std::fmt;
use std::rc::Rc;

use super::blueprint::{Blueprint, NestedPlan};
use crate::engine::schema::Class;

/// The parts that make up a control's looks, and triggers on them. It cannot change once built, and clones are the
/// same template.
///
/// ```
/// use dprop::prelude::*;
///
/// #[dependency_object(extends = Element)]
/// pub struct Widget {
///     #[property]
///     pub is_pressed: bool,
///     #[property]
///     pub shade: f64,
/// }
///
/// let face = Part::of::<Widget>().name("face").template_binding(Widget::SHADE_PROPERTY, Widget::SHADE_PROPERTY);
/// let pressed = Trigger::when(Widget::IS_PRESSED_PROPERTY, true)
///     .on_part("face", |face| face.set(Widget::SHADE_PROPERTY, 1.0));
///
/// let button = Widget::new();
/// button.set_template(Some(ControlTemplate::for_class::<Widget>(face).trigger(pressed).build()?));
/// let face: Widget = button.template_part("face").unwrap();
///
/// button.set_shade(0.3);
/// assert_eq!(face.shade(), 0.3);
/// button.set_is_pressed(true);
/// assert_eq!(face.shade(), 1.0);
/// # Ok::<(), dprop::Error>(())
/// ```
#[derive(Clone)]
pub struct ControlTemplate(pub(super) Rc<Blueprint>);

/// The parts that show one data item. Its values rank like a [`ControlTemplate`]'s.
///
/// ```
/// # use dprop::prelude::*;
/// # #[dependency_object(extends = Element)]
/// # pub struct Lamp { #[property] pub level: f64 }
/// let level = Binding::context(Lamp::LEVEL_PROPERTY).map(|level| format!("{level:.1}"));
/// let template = DataTemplate::builder(Part::of::<Caption>().bind(Caption::TEXT_PROPERTY, level)).build()?;
/// # #[dependency_object(extends = Element)]
/// # pub struct Caption { #[property] pub text: String }
///
/// let lamp = Lamp::new();
/// let row = template.present(&lamp)?;
/// lamp.set_level(0.5);
/// assert_eq!(row.template_root().unwrap().get(Caption::TEXT_PROPERTY), "0.5");
/// # Ok::<(), dprop::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct DataTemplate(pub(super) ControlTemplate);

impl ControlTemplate {
    /// The class that it is for.
    pub fn target_class(&self) -> Class {
        self.0.target
    }

    #[cfg(feature = "xaml")]
    pub(crate) fn set_markup_weight(&self, weight: usize) {
        self.0.markup_weight.set(Some(weight));
    }
}

impl DataTemplate {
    /// As the value of a presenter's `template`.
    pub(crate) fn for_presenter(&self) -> ControlTemplate {
        self.0.clone()
    }

    pub(crate) fn nested(&self) -> Option<&NestedPlan> {
        self.0.0.nested.as_ref()
    }

    #[cfg(feature = "xaml")]
    pub(crate) fn set_markup_weight(&self, weight: usize) {
        self.0.set_markup_weight(weight);
    }
}

impl PartialEq for ControlTemplate {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

impl Eq for ControlTemplate {}

impl fmt::Debug for ControlTemplate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0.label)
    }
}

impl fmt::Debug for DataTemplate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}
