//! A control that follows a list.

use dprop::prelude::*;
use dprop::{Items, ItemsPresenter, TemplateSelector};

use crate::Control;

/// Has one child for each item of a list, in the list's order. The item is that child's data context.
///
/// Its properties are those of [`ItemsPresenter`], which is all that it takes to present.
#[dependency_object(extends = Control, default_style_key, content = items_source)]
pub struct ItemsControl {
    /// The list.
    #[property(add_owner = ItemsPresenter::ITEMS_SOURCE_PROPERTY, into)]
    pub items_source: Items,
    /// What each item looks like. Without one, that goes by its type, and the theme shows the rest as text.
    #[property(add_owner = ItemsPresenter::ITEM_TEMPLATE_PROPERTY)]
    pub item_template: Option<DataTemplate>,
    /// Chooses each item's template while there is none for all.
    #[property(add_owner = ItemsPresenter::ITEM_TEMPLATE_SELECTOR_PROPERTY)]
    pub item_template_selector: Option<TemplateSelector>,
    /// The path from an item to the text that shows while there is no template.
    #[property(add_owner = ItemsPresenter::DISPLAY_MEMBER_PATH_PROPERTY, into)]
    pub display_member_path: String,
}
