//! The classes that show a content or a list, and their theme.

use dprop::prelude::*;
use dprop::{Content, ContentPresenter, Items, TemplateSelector};

#[dependency_object(extends = Element, content = content, default_style_key)]
pub struct Holder {
    #[property(child)]
    pub content: Content,
    #[property]
    pub content_template: Option<DataTemplate>,
    #[property]
    pub content_template_selector: Option<TemplateSelector>,
}

#[dependency_object(extends = Element, content = items_source, default_style_key)]
pub struct Lister {
    #[property]
    pub items_source: Items,
    #[property]
    pub item_template: Option<DataTemplate>,
    #[property]
    pub item_template_selector: Option<TemplateSelector>,
    #[property]
    pub display_member_path: String,
}

/// What WPF's visual tree has below `object`, in order. A holder's content lies where its presenter is.
pub fn shown_below(object: &DependencyObject) -> Vec<DependencyObject> {
    let children = match (object.downcast::<Holder>(), object.downcast::<ContentPresenter>()) {
        (Some(holder), _) => holder.template_root().into_iter().collect(),
        (_, Some(presenter)) => presenter.shown().into_iter().map(|shown| shown.upcast()).collect(),
        _ => object.children(),
    };
    children.into_iter().flat_map(|child| [vec![child.clone()], shown_below(&child)].concat()).collect()
}

/// WPF's `ItemsControl` shows only the top level of a tree.
pub const THEME: &str = r#"
<ResourceDictionary xmlns:x="http://schemas.microsoft.com/winfx/2006/xaml">
  <DataTemplate DataType="Object"><Note Text="{Binding}"/></DataTemplate>
  <Style TargetType="Holder">
    <Setter Property="Template">
      <Setter.Value><ControlTemplate TargetType="Holder"><ContentPresenter/></ControlTemplate></Setter.Value>
    </Setter>
  </Style>
  <Style TargetType="Lister">
    <Setter Property="Template">
      <Setter.Value><ControlTemplate TargetType="Lister"><ItemsPresenter IsFlat="True"/></ControlTemplate></Setter.Value>
    </Setter>
  </Style>
</ResourceDictionary>"#;
