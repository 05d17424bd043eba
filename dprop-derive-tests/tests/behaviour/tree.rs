//! Parents, children and `child` properties.

use crate::support::*;

fn named(name: &str) -> Widget {
    let widget = Widget::new();
    widget.set_name(name);
    widget
}

fn names(objects: impl IntoIterator<Item = DependencyObject>) -> String {
    objects.into_iter().map(|object| object.get(Element::NAME_PROPERTY)).collect()
}

#[test]
fn children_keep_their_order_through_edits() {
    let [root, a, b, c, d] = ["r", "a", "b", "c", "d"].map(named);
    root.add_child(&b).unwrap();
    root.add_child(&d).unwrap();
    root.insert_child_before(&a, &b).unwrap();
    root.insert_child_before(&c, &d).unwrap();
    assert_eq!(names(root.children()), "abcd");
    a.move_to(&root, None).unwrap();
    d.move_to(&root, Some(&b)).unwrap();
    c.move_to(&root, Some(&c)).unwrap();
    assert_eq!(names(root.children()), "dbca");
    assert!(root.remove_child(&b) && root.remove_child(&a) && root.remove_child(&d));
    root.add_child(&b).unwrap();
    assert_eq!((names(root.children()), a.parent(), b.parent()), ("cb".into(), None, Some(root.upcast())));
}

#[test]
fn ancestors_go_up_and_descendants_depth_first() {
    let [root, a, b, c] = ["r", "a", "b", "c"].map(named);
    for (parent, child) in [(&root, &a), (&a, &b), (&root, &c)] {
        parent.add_child(child).unwrap();
    }
    assert_eq!([names(b.ancestors()), names(root.descendants()), names(a.descendants())], ["ar", "abc", "b"]);
}

#[test]
fn a_parent_owns_its_children_and_not_the_reverse() {
    let root = Widget::new();
    let child = child_of::<Widget>(&root).downgrade();
    assert!(child.upgrade().is_some());
    drop(root);
    assert_eq!(child.upgrade(), None);
}

#[test]
fn a_cycle_a_second_parent_and_a_foreign_sibling_are_refused() {
    let (root, stranger) = (Button::new(), Widget::new());
    let child: Label = child_of(&root);
    let leaf: Widget = child_of(&child);
    assert_error(root.add_child(&root), ErrorKind::Tree, &["its own ancestor"]);
    assert_error(leaf.add_child(&root), ErrorKind::Tree, &["Button", "Widget", "its own ancestor"]);
    assert_error(child.move_to(&leaf, None), ErrorKind::Tree, &["its own ancestor"]);
    assert_error(stranger.add_child(&child), ErrorKind::Tree, &["Label", "already the child of a Button"]);
    assert_error(root.insert_child_before(&stranger, &leaf), ErrorKind::Tree, &["sibling"]);
    assert_error(leaf.move_to(&root, Some(&stranger)), ErrorKind::Tree, &["sibling"]);
    assert!(!root.remove_child(&leaf) && !root.remove_child(&stranger));
    assert_eq!(root.descendants().collect::<Vec<_>>(), [child.upcast(), leaf.upcast()]);
}

#[test]
fn the_object_in_a_child_property_is_a_child_until_it_is_replaced() {
    let (widget, old, new) = (Widget::new(), Brush::new(), Brush::new());
    widget.set_font_size(20.0);
    widget.set_background(Some(old.clone()));
    assert_eq!((widget.children(), old.get(FONT_SIZE)), (vec![old.upcast()], 20.0));
    widget.set_background(Some(new.clone()));
    assert_eq!((widget.children(), old.parent(), old.get(FONT_SIZE)), (vec![new.upcast()], None, 12.0));
    widget.clear(Widget::BACKGROUND_PROPERTY);
    assert_eq!((widget.children(), new.parent()), (vec![], None));
}

#[test]
fn an_object_in_an_ordinary_property_is_no_child() {
    let (brush, overlay) = (Brush::new(), Brush::new());
    brush.set_overlay(Some(overlay.clone()));
    assert_eq!(overlay.parent(), None);
}

#[test]
fn a_child_property_refuses_what_add_child_would() {
    let (widget, other, content) = (Widget::new(), Button::new(), Element::new());
    widget.set_content(Some(content.clone()));
    widget.try_set_content(Some(content.clone())).unwrap();
    assert_error(other.try_set_content(Some(content.clone())), ErrorKind::Tree, &["Button.content", "already"]);
    assert_error(widget.try_set_content(Some(widget.upcast())), ErrorKind::Tree, &["its own ancestor"]);
    assert_eq!((widget.content(), other.content()), (Some(content), None));
}

#[test]
fn only_the_property_can_let_go_of_its_child() {
    let (widget, other, content) = (Widget::new(), Widget::new(), Element::new());
    widget.set_content(Some(content.clone()));
    assert!(!widget.remove_child(&content));
    assert_error(content.move_to(&other, None), ErrorKind::Tree, &["`child` property"]);
    widget.set_content(None);
    other.add_child(&content).unwrap();
    assert!(other.remove_child(&content));
}

#[test]
fn a_child_property_follows_a_trigger() {
    let (resting, hovered) = (Brush::new(), Brush::new());
    let trigger = Trigger::when(HOVERED, true).set(Widget::BACKGROUND_PROPERTY, Some(hovered.clone()));
    let widget = styled(Style::builder().set(Widget::BACKGROUND_PROPERTY, Some(resting.clone())).trigger(trigger));
    assert_eq!(widget.children(), [resting.upcast()]);
    widget.set_is_hovered(true);
    assert_eq!(widget.children(), [hovered.upcast()]);
}

#[test]
fn a_child_that_a_style_shares_goes_to_the_first_element_and_is_reported_for_the_second() {
    let style = style_setting(Widget::BACKGROUND_PROPERTY, Some(Brush::new()));
    let (first, second, diagnostics) = (Widget::new(), Button::new(), Diagnostics::capture());
    first.set_style(Some(style.clone()));
    second.set_style(Some(style));
    diagnostics.assert_one(ErrorKind::Tree, &["Button.background", "already the child of a Widget"]);
    assert_eq!((first.children().len(), second.background()), (1, None));
}

#[dependency_object]
struct Scene {
    #[property(child, default_with = |_| Model::at(1.0))]
    camera: Model,
}

#[test]
fn a_child_made_by_default_with_joins_the_tree_and_returns_after_clear() {
    let scene = Scene::new();
    let made = scene.camera();
    assert_eq!(scene.children(), [made.upcast()]);
    scene.set_camera(Model::new());
    assert_eq!(made.parent(), None);
    scene.clear(Scene::CAMERA_PROPERTY);
    assert_eq!((scene.camera(), made.parent()), (made, Some(scene.upcast())));
}

#[test]
fn find_name_gives_the_nearest_element_of_the_same_tree() {
    let [root, branch, far, near, _outside] = ["", "", "it", "it", "outside"].map(named);
    for (parent, child) in [(&root, &far), (&root, &branch), (&branch, &near)] {
        parent.add_child(child).unwrap();
    }
    assert_eq!((root.find_name("it"), branch.find_name("it")), (Some(far.clone()), Some(near.clone())));
    assert_eq!([root.find_name::<Widget>("outside"), root.find_name("")], [None, None]);
    assert_eq!(root.find_name::<Button>("it"), None);
    near.set_name("renamed");
    assert_eq!((branch.find_name("it"), far.find_name("renamed")), (Some(far.clone()), Some(near)));
}
