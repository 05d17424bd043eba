//! The handle that a struct becomes, and the options of `#[dependency_object]`.

use std::collections::HashSet;

use dprop::Class;
use dprop::prelude::*;

use self::shapes::{Circle, Shape};
use crate::log;

#[dependency_object(init = Self::init, content = text, default_style_key)]
struct Label {
    #[property]
    text: String,
    #[field(init = 7)]
    padding: u32,
}

impl Label {
    fn init(&self) {
        log::record(format!("label, padding {}", self.padding()));
    }
}

#[dependency_object(extends = Label, init = |link| log::record(format!("link to {:?}", link.target())))]
struct Link {
    #[property(default = "home")]
    target: String,
}

#[dependency_object(extends = Link, content = "target", default_style_key = Self)]
struct Bookmark {}

#[dependency_object(extends = self::Bookmark, default_style_key = Label)]
struct PlainBookmark;

mod shapes {
    use dprop::prelude::*;

    #[dependency_object(no_default)]
    pub struct Shape;

    #[dependency_object(extends = Shape, no_default)]
    pub struct Circle {
        #[property]
        pub radius: f64,
    }

    impl Circle {
        pub fn new(radius: f64) -> Self {
            let circle = Self::construct();
            circle.set_radius(radius);
            circle
        }
    }
}

#[dependency_object(extends = Shape)]
struct Dot;

#[test]
fn a_handle_is_one_pointer() {
    assert_eq!([size_of::<Label>(), size_of::<Bookmark>(), size_of::<Option<Bookmark>>()], [size_of::<usize>(); 3]);
}

#[test]
#[allow(clippy::mutable_key_type, reason = "a handle hashes by identity")]
fn handles_compare_and_hash_by_identity() {
    let (link, other) = (Link::new(), Link::default());
    assert!(link == link.clone() && link != other);
    assert_eq!(HashSet::from([link.clone(), link, other]).len(), 2);
}

#[test]
fn debug_names_the_class_of_the_object_and_not_of_the_handle() {
    let text = format!("{:?}", Bookmark::new().upcast::<Label>());
    assert!(text.starts_with("Bookmark"), "{text}");
}

#[test]
fn extends_gives_deref_and_casts_along_the_whole_chain() {
    let bookmark = Bookmark::new();
    bookmark.set_text("news".to_owned());
    let object: DependencyObject = bookmark.upcast();
    assert!(object.ptr_eq(&bookmark));
    assert_eq!(object.downcast::<Label>().map(|label| label.text()).as_deref(), Some("news"));
    assert_eq!(object.downcast::<PlainBookmark>(), None);
}

#[test]
fn without_extends_the_base_is_dependency_object() {
    assert_eq!(Class::of::<Label>().base(), Some(Class::of::<DependencyObject>()));
    assert_eq!(Class::of::<Link>().base(), Some(Class::of::<Label>()));
}

#[test]
fn a_weak_handle_keeps_its_class_and_not_the_object() {
    let link = Link::new();
    let weak = link.downgrade();
    assert_eq!(weak.upgrade(), Some(link));
    assert_eq!(weak.upgrade(), None);
}

#[test]
fn init_runs_base_first_on_a_complete_object() {
    drop(Bookmark::new());
    assert_eq!(log::take(), ["label, padding 7", "link to \"home\""]);
}

#[test]
fn only_its_module_constructs_a_no_default_class() {
    assert_eq!(Circle::new(2.0).radius(), 2.0);
    assert!(Class::of::<Circle>().create().is_err());
}

#[test]
fn a_class_below_an_abstract_one_can_be_constructed() {
    assert!(Dot::new().upcast::<Shape>().downcast::<Dot>().is_some());
    assert!(Class::of::<Dot>().create().is_ok());
}

#[test]
fn content_names_a_property_of_the_class_or_a_base() {
    assert_eq!(Class::of::<Link>().content_property(), Some(Label::TEXT_PROPERTY.erase()));
    assert_eq!(Class::of::<Bookmark>().content_property(), Some(Link::TARGET_PROPERTY.erase()));
}

#[test]
fn the_style_key_is_the_class_itself_another_or_that_of_the_base() {
    let classes = [Class::of::<Label>(), Class::of::<Link>(), Class::of::<Bookmark>(), Class::of::<PlainBookmark>()];
    let keys = classes.map(|class| class.default_style_key().map(Class::name));
    assert_eq!(keys, ["Label", "Label", "Bookmark", "Label"].map(Some));
}

#[test]
fn everything_these_tests_declare_is_registered_soundly() {
    dprop::registry::check().unwrap();
}
