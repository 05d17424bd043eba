use std::fmt;
use std::rc::Rc;

use crate::framework::binding::Content;
use crate::framework::element::Element;
use crate::framework::template::DataTemplate;

type Select = dyn Fn(&Content, &Element) -> Option<DataTemplate>;

/// A function that chooses the template for an item. Clones are the same selector.
///
/// ```
/// use dprop::{ContentPresenter, TemplateSelector, prelude::*};
///
/// let presenter = ContentPresenter::new();
/// presenter.resources().insert("debt", DataTemplate::builder(Part::of::<Element>().name("red")).build()?);
/// presenter.set_content_template_selector(Some(TemplateSelector::new(|item, presenter| {
///     presenter.find_resource("debt").ok().filter(|_| item.value::<f64>() < Some(0.0))
/// })));
///
/// presenter.set_content(DataContext::new(-5.0));
/// assert!(presenter.template_part::<Element>("red").is_some());
/// # Ok::<(), dprop::Error>(())
/// ```
#[derive(Clone)]
#[doc(alias = "DataTemplateSelector")]
pub struct TemplateSelector(Rc<Select>);

impl TemplateSelector {
    /// `select` gets the item and its presenter. With `None`, the template goes by the item's type.
    ///
    /// It is asked when a presenter gets another item or other resources around it, but not when something changes
    /// inside the item. If it panics, the presenter goes on as for `None`, and the panic is passed on once the change
    /// has settled.
    pub fn new(select: impl Fn(&Content, &Element) -> Option<DataTemplate> + 'static) -> Self {
        Self(Rc::new(select))
    }

    pub(super) fn select(&self, item: &Content, presenter: &Element) -> Option<DataTemplate> {
        self.0(item, presenter)
    }
}

impl PartialEq for TemplateSelector {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

impl Eq for TemplateSelector {}

impl fmt::Debug for TemplateSelector {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("template selector")
    }
}
