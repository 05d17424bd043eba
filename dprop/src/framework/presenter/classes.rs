use super::TemplateSelector;
use crate::dependency_object;
use crate::framework::binding::{Content, Items};
use crate::framework::element::Element;
use crate::framework::template::DataTemplate;

/// Shows one [`Content`] through a data template, whose parts become its children.
///
/// The template is the first of these:
/// 1. its `content_template`;
/// 2. the one that its selector gives;
/// 3. the resource for the content's type, or for the nearest base of its class;
/// 4. the resource for [`Content`], through which a toolkit shows text and whatever else is left.
///
/// An element that gets no template from the first two is shown itself. Any other content becomes the presenter's data
/// context, so a binding on `content` reads the context of the presenter's parent.
///
/// A class of your own presents in the same way if it adds itself as an owner of these properties.
///
/// ```
/// use dprop::{ContentPresenter, prelude::*};
///
/// #[dependency_object(extends = Element)]
/// pub struct Label {
///     #[property]
///     pub text: String,
/// }
///
/// let label = Part::of::<Label>().bind(Label::TEXT_PROPERTY, Binding::path(""));
/// let presenter = ContentPresenter::new();
/// presenter.resources().insert_template::<i32>(DataTemplate::builder(label).build()?);
///
/// presenter.set_content(DataContext::new(7));
/// assert_eq!(presenter.shown().unwrap().get(Label::TEXT_PROPERTY), "7");
/// # Ok::<(), dprop::Error>(())
/// ```
#[dependency_object(extends = Element, content = content)]
pub struct ContentPresenter {
    /// What it shows.
    #[property(into, animation_prohibited, affects_measure)]
    pub content: Content,

    /// The template for any content.
    #[property(animation_prohibited)]
    pub content_template: Option<DataTemplate>,

    /// Chooses the template while there is no `content_template`.
    #[property(animation_prohibited)]
    pub content_template_selector: Option<TemplateSelector>,

    /// For a part of a control template that is given no content: the name of the control's property that it shows.
    /// With `Header`, it also takes the control's `HeaderTemplate` and `HeaderTemplateSelector`.
    #[property(into, default = "Content", not_data_bindable, animation_prohibited)]
    pub content_source: String,
}

/// Shows a list. It has a [`ContentPresenter`] as a child for each item, in the list's order.
///
/// An edit of the list builds, drops or moves one row, and leaves the others alone. As a part of a control template
/// that is given no list, it takes the control's `ItemsSource`, `ItemTemplate`, `ItemTemplateSelector` and
/// `DisplayMemberPath`.
///
/// A class of your own presents in the same way if it adds itself as an owner of these properties.
///
/// ```
/// use dprop::{ItemsPresenter, ObservableList, prelude::*};
///
/// let (names, presenter) = (ObservableList::from_iter(["Ada", "Grace"]), ItemsPresenter::new());
/// presenter.set_items_source(names.clone());
/// let grace = presenter.row(1).unwrap();
///
/// names.remove(0);
/// assert_eq!(presenter.row(0), Some(grace));
/// ```
#[dependency_object(extends = Element, content = items_source)]
#[doc(alias = "ItemsControl")]
pub struct ItemsPresenter {
    /// The list.
    #[property(into, animation_prohibited)]
    pub items_source: Items,

    /// The template for every item.
    #[property(animation_prohibited)]
    pub item_template: Option<DataTemplate>,

    /// Chooses each item's template while there is no `item_template`.
    #[property(animation_prohibited)]
    pub item_template_selector: Option<TemplateSelector>,

    /// A path from each item to what is shown in its place, while there is neither a template nor a selector.
    #[property(into, animation_prohibited)]
    pub display_member_path: String,

    /// While this is true, the rows have no lists of their own, even if their templates name some.
    #[property(animation_prohibited)]
    pub is_flat: bool,
}
