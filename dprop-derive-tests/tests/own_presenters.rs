//! A program that has classes with the presenters' names. It is a test binary of its own, since names are global.

use dprop::prelude::*;
use dprop::xaml::Loader;
use dprop::{Class, registry};

#[dependency_object(extends = Element, content = content)]
struct ContentControl {
    #[property]
    content: String,
}

#[dependency_object(extends = ContentControl)]
struct ContentPresenter;

#[dependency_object(extends = Element)]
struct ItemsPresenter {
    #[property]
    items_source: i32,
}

#[test]
fn the_programs_names_beat_the_presenters_and_their_properties() {
    assert_eq!(registry::find_class("ContentPresenter"), Ok(Class::of::<ContentPresenter>()));
    assert_eq!(registry::find_class("items_presenter"), Ok(Class::of::<ItemsPresenter>()));
    for name in ["Content", "ContentPresenter.Content"] {
        assert_eq!(registry::find_property(name), Ok(ContentControl::CONTENT_PROPERTY.into()));
    }
    for name in ["ItemsSource", "ItemsPresenter.ItemsSource"] {
        assert_eq!(registry::find_property(name), Ok(ItemsPresenter::ITEMS_SOURCE_PROPERTY.into()));
    }
    assert_eq!(registry::check(), Ok(()));
}

#[test]
fn the_built_in_presenters_keep_their_own_properties() {
    for name in ["Content", "ContentPresenter.Content"] {
        let found = Class::of::<dprop::ContentPresenter>().find_property(name);
        assert_eq!(found, Ok(dprop::ContentPresenter::CONTENT_PROPERTY.into()));
    }
}

#[test]
fn markup_builds_the_programs_classes() {
    let markup = "<ItemsPresenter ItemsSource='3'><ContentPresenter ContentPresenter.Content='a'/></ItemsPresenter>";
    let root: ItemsPresenter = Loader::new().load(markup).unwrap();
    let inner: ContentPresenter = root.children()[0].downcast().unwrap();
    assert_eq!((root.items_source(), inner.content().as_str(), inner.children()), (3, "a", vec![]));
}
