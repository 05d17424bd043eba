//! The class that styles, templates and resources apply to.

mod names;
mod restyle;

use std::cell::{OnceCell, RefCell};
use std::rc::Rc;

pub(crate) use names::find_named;
pub(crate) use restyle::{restyle_all, restyle_subtree};

use super::animation::VisualStates;
use super::binding::{CycleGuard, DataContext};
use super::resource::ResourceDictionary;
use super::style::{Actor, AppliedStyle, Style};
use super::template::{ControlTemplate, Templating};
use crate::dependency_object;
use crate::engine::object::WeakObject;
use crate::engine::settle::Ticket;

/// The base of classes that take styles, templates, resources and a data context.
///
/// ```
/// use dprop::prelude::*;
///
/// #[dependency_object(extends = Element)]
/// pub struct Label {
///     #[property(default = 12.0)]
///     pub size: f64,
/// }
///
/// let label = Label::new();
/// label.set_style(Some(Style::for_class::<Label>().set(Label::SIZE_PROPERTY, 20.0).build()?));
/// assert_eq!((label.size(), label.value_source(Label::SIZE_PROPERTY)), (20.0, ValueSource::Style));
/// # Ok::<(), dprop::Error>(())
/// ```
#[dependency_object(init = Self::enrol)]
#[doc(alias = "FrameworkElement")]
pub struct Element {
    /// The name by which bindings and storyboards find the element.
    #[property(into, not_data_bindable, animation_prohibited)]
    pub name: String,

    /// The style. While none is set, it is the nearest resource under the element's exact class.
    #[property(animation_prohibited, affects_measure)]
    pub style: Option<Style>,

    /// The template, whose parts become children of the element.
    #[property(animation_prohibited, affects_measure)]
    pub template: Option<ControlTemplate>,

    /// What bindings with no source of their own read from. It is inherited.
    #[property(inherits, into, animation_prohibited)]
    pub data_context: DataContext,

    /// While this is true, no theme style applies.
    #[property(animation_prohibited)]
    pub overrides_default_style: bool,

    element_state: ElementState,
}

/// Every element has this, so it is kept small.
#[derive(Default)]
struct ElementState {
    among_all: OnceCell<Ticket<WeakObject>>,
    details: OnceCell<Box<Details>>,
}

#[derive(Default)]
pub(crate) struct Details {
    style: RefCell<Option<AppliedStyle>>,
    theme_style: RefCell<Option<AppliedStyle>>,
    among_named: RefCell<Option<Ticket<WeakObject>>>,
    /// What markup with this element as its root has named, other than elements.
    pub named_objects: OnceCell<Vec<(String, WeakObject)>>,
    pub resources: OnceCell<ResourceDictionary>,
    pub cycle_guard: OnceCell<Rc<CycleGuard>>,
    pub retired_actors: RefCell<Vec<Rc<Actor>>>,
    pub templating: Templating,
    pub visual_states: OnceCell<Box<VisualStates>>,
}

impl Element {
    pub(crate) fn details(&self) -> Option<&Details> {
        self.element_state().details.get().map(Box::as_ref)
    }

    pub(crate) fn details_or_new(&self) -> &Details {
        self.element_state().details.get_or_init(Box::default)
    }
}
