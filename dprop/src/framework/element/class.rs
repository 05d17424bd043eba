use crate::dependency_object;
use crate::framework::binding::DataContext;
use crate::framework::style::Style;
use crate::framework::template::ControlTemplate;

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
}
