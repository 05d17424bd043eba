//! The classes that show a content or a list, and their theme.

use std::cell::RefCell;

use dprop::prelude::*;
use dprop::{Items, diagnostics};

use super::classes::{Note, Tile};

#[dependency_object(extends = Element, content = content, default_style_key)]
pub struct Holder {
    #[property]
    pub content: DataContext,
    #[property]
    pub content_template: Option<DataTemplate>,
}

#[dependency_object(extends = Element, default_style_key)]
pub struct ContentPresenter {
    #[property(changed = |this, _| this.refresh())]
    pub content: DataContext,
    #[property(changed = |this, _| this.refresh())]
    pub content_template: Option<DataTemplate>,
    shown: RefCell<Vec<Element>>,
}

impl ContentPresenter {
    fn refresh(&self) {
        let content = Some(self.content()).filter(|content| !content.is_none() || self.content_template().is_some());
        present(self, self.shown(), content.into_iter().collect(), self.content_template(), "");
    }
}

#[dependency_object(extends = Element, content = items_source)]
pub struct Lister {
    #[property(changed = |this, _| this.follow())]
    pub items_source: Items,
    #[property(changed = |this, _| this.refresh())]
    pub item_template: Option<DataTemplate>,
    #[property(changed = |this, _| this.refresh())]
    pub display_member_path: String,
    shown: RefCell<Vec<Element>>,
    subscription: RefCell<Option<Subscription>>,
}

impl Lister {
    fn follow(&self) {
        let this = self.downgrade();
        let observer = self.items_source().observe(move |_| this.upgrade().iter().for_each(Self::refresh));
        self.subscription().replace(Some(observer));
        self.refresh();
    }

    fn refresh(&self) {
        present(self, self.shown(), self.items_source().to_vec(), self.item_template(), &self.display_member_path());
    }
}

/// Gives `host` one child for each item, in place of those in `shown`.
fn present(
    host: &Element,
    shown: &RefCell<Vec<Element>>,
    items: Vec<DataContext>,
    template: Option<DataTemplate>,
    path: &str,
) {
    shown.take().iter().for_each(|child| _ = host.remove_child(child));
    for item in items {
        let child = match (&template, item.object::<Element>()) {
            (Some(template), _) => template.present(item),
            (None, Some(element)) => Ok(element),
            (None, None) => {
                let note = Note::new();
                note.set_data_context(item);
                note.bind(Tile::TEXT_PROPERTY, Binding::path(path)).map(|()| note.upcast())
            }
        };
        match child.and_then(|child| child.move_to(host, None).map(|()| child)) {
            Ok(child) => shown.borrow_mut().push(child),
            Err(error) => diagnostics::report(&error),
        }
    }
}

pub const THEME: &str = r#"
<ResourceDictionary xmlns:x="http://schemas.microsoft.com/winfx/2006/xaml">
  <Style TargetType="ContentPresenter">
    <Setter Property="Content" Value="{Binding Content, RelativeSource={RelativeSource TemplatedParent}}"/>
    <Setter Property="ContentTemplate" Value="{Binding ContentTemplate, RelativeSource={RelativeSource TemplatedParent}}"/>
  </Style>
  <Style TargetType="Holder">
    <Setter Property="Template">
      <Setter.Value><ControlTemplate TargetType="Holder"><ContentPresenter/></ControlTemplate></Setter.Value>
    </Setter>
  </Style>
</ResourceDictionary>"#;
