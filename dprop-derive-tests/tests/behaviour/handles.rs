//! Handles, weak references and identifiers.

use std::collections::HashSet;

use crate::support::*;

#[test]
fn handles_are_equal_and_hash_by_identity() {
    let (one, other) = (Button::new(), Button::new());
    assert!(one == one.clone() && one != other);
    assert!(one.ptr_eq(&one.upcast::<Element>()) && !one.ptr_eq(&other));
    assert_eq!(HashSet::from([one.clone(), one, other]).len(), 2);
}

#[test]
fn a_handle_of_a_base_class_remembers_the_real_class() {
    let element: Element = Button::new().upcast();
    assert_eq!(element.class(), Class::of::<Button>());
    assert!(element.is_a(Class::of::<Widget>()) && !element.is_a(Class::of::<FancyButton>()));
    assert!(element.downcast::<Widget>().unwrap().ptr_eq(&element));
    assert_eq!(element.downcast::<Label>(), None);
}

#[test]
fn a_weak_reference_does_not_keep_its_object() {
    let button = Button::new();
    let weak = button.downgrade();
    assert_eq!((weak.upgrade(), format!("{weak:?}")), (Some(button.clone()), "WeakRef(Button)".into()));
    assert_eq!(HashSet::from([weak.clone(), button.downgrade(), WeakRef::default()]).len(), 2);
    assert_ne!(weak, WeakRef::new());
    drop(button);
    assert_eq!((weak.upgrade(), format!("{weak:?}")), (None, "WeakRef(dropped)".into()));
}

#[test]
fn debug_shows_local_values_and_ends_at_a_ring() {
    let model = Model::at(1.0);
    model.set_next(Some(model.clone()));
    for _ in 0..2 {
        assert_eq!(format!("{model:?}"), "Model { next: Some(Model { .. }), x: 1.0 }");
    }
    model.set_next(None);
}

#[test]
fn identifiers_are_equal_if_they_name_one_property() {
    assert_eq!(Widget::FONT_SIZE_PROPERTY, TextElement::FONT_SIZE_PROPERTY);
    assert_eq!(Widget::IS_FOCUSED_PROPERTY, Widget::IS_FOCUSED_KEY);
    assert!(WIDTH.as_read_only() == WIDTH && WIDTH != HEIGHT && WIDTH.erase() == WIDTH && WIDTH.erase() != HEIGHT);
    assert_eq!(HashSet::from([WIDTH, HEIGHT, WIDTH]).len(), 2);
    assert_eq!(format!("{WIDTH} {WIDTH:?}"), "Widget.width Widget.width");
}
