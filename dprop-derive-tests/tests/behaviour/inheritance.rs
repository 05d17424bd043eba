//! Values that flow down the tree.

use crate::support::*;

#[test]
fn a_value_flows_through_objects_of_any_class() {
    let root = Widget::new();
    let leaf: Widget = child_of(&child_of::<Model>(&child_of::<DependencyObject>(&root)));
    let changes = watch(&leaf, FONT_SIZE);
    root.set_font_size(20.0);
    assert_eq!((sourced(&leaf, FONT_SIZE), leaf.local_value(FONT_SIZE)), ((20.0, ValueSource::Inherited), None));
    root.clear(FONT_SIZE);
    assert_eq!(changes.take(), [(12.0, 20.0), (20.0, 12.0)]);
}

#[test]
fn a_property_without_inherits_does_not_flow() {
    let root = Widget::new();
    root.set_width(5.0);
    assert_eq!(sourced(&child_of::<Widget>(&root), WIDTH), (0.0, ValueSource::Default));
}

#[test]
fn a_nearer_value_shields_the_subtree() {
    let root = Widget::new();
    let middle: Widget = child_of(&root);
    let leaf: Widget = child_of(&middle);
    middle.set_style(Some(style_setting(FONT_SIZE, 15.0)));
    let changes = watch(&leaf, FONT_SIZE);
    root.set_font_size(20.0);
    middle.set_style(None);
    assert_eq!(changes.take(), [(15.0, 20.0)]);
}

#[test]
fn an_inherited_value_is_coerced_and_passed_on_so() {
    let root = Widget::new();
    let label: Label = child_of(&root);
    let leaf: Widget = child_of(&label);
    root.set_font_size(90.0);
    assert_eq!((label.font_size(), label.base_value(FONT_SIZE), leaf.base_value(FONT_SIZE)), (40.0, 90.0, 40.0));
    root.set_font_size(30.0);
    assert_eq!((label.font_size(), leaf.font_size()), (30.0, 30.0));
}

#[test]
fn the_source_is_default_only_while_nothing_tells_the_value_from_the_default() {
    let root = Widget::new();
    let leaf: Widget = child_of(&child_of::<Widget>(&root));
    let changes = watch(&leaf, FONT_SIZE);
    assert_eq!(leaf.value_source(FONT_SIZE), ValueSource::Default);
    root.set_font_size(12.0);
    assert_eq!(leaf.value_source(FONT_SIZE), ValueSource::Inherited);
    root.clear(FONT_SIZE);
    assert_eq!(leaf.value_source(FONT_SIZE), ValueSource::Default);
    root.animate(FONT_SIZE, glide(12.0, 12.0, 1.0)).unwrap();
    advance(1.0);
    assert_eq!(leaf.value_source(FONT_SIZE), ValueSource::Inherited);
    root.stop_animations(FONT_SIZE);
    assert_eq!((leaf.value_source(FONT_SIZE), changes.take()), (ValueSource::Default, vec![]));
}

#[test]
fn a_child_with_the_same_overridden_default_as_its_root_reads_default() {
    let root = Heading::new();
    assert_eq!(sourced(&child_of::<Heading>(&root), FONT_SIZE), (24.0, ValueSource::Default));
}

#[test]
fn a_move_goes_from_the_old_value_to_the_new_in_one_step() {
    let (left, right) = (Widget::new(), Widget::new());
    left.set_font_size(20.0);
    right.set_font_size(30.0);
    let middle: Heading = child_of(&left);
    let changes = watch(&child_of::<Widget>(&middle), FONT_SIZE);
    middle.move_to(&right, None).unwrap();
    left.set_font_size(21.0);
    right.remove_child(&middle);
    assert_eq!(changes.take(), [(20.0, 30.0), (30.0, 24.0)]);
}

#[test]
fn the_children_of_a_dropped_parent_become_roots() {
    let root = Widget::new();
    root.set_font_size(20.0);
    let survivor: Widget = child_of(&child_of::<Widget>(&root));
    let changes = watch(&child_of::<Widget>(&survivor), FONT_SIZE);
    drop(root);
    assert_eq!((survivor.parent(), changes.take()), (None, vec![(20.0, 12.0)]));
    Widget::new().add_child(&survivor).unwrap();
}

#[test]
fn listeners_hear_parents_first_and_find_the_whole_tree_up_to_date() {
    let (root, log) = (Widget::new(), Log::new());
    let first: Widget = child_of(&root);
    let (below, second): (Widget, Widget) = (child_of(&first), child_of(&root));
    for (name, widget) in [("second", &second), ("below", &below), ("first", &first), ("root", &root)] {
        let (log, last) = (log.clone(), second.downgrade());
        widget.observe(FONT_SIZE, move |_| log.push((name, last.upgrade().unwrap().font_size()))).detach();
    }
    root.set_font_size(20.0);
    assert_eq!(log.take(), [("root", 20.0), ("first", 20.0), ("below", 20.0), ("second", 20.0)]);
}

#[dependency_object(extends = Widget)]
#[override_metadata(property = Widget::HEIGHT_PROPERTY, inherits)]
struct Cell;

#[test]
fn a_class_can_make_a_property_inherit_for_itself() {
    let root = Widget::new();
    let (cell, widget): (Cell, Widget) = (child_of(&root), child_of(&root));
    root.set_height(5.0);
    assert_eq!((sourced(&cell, HEIGHT), widget.height()), ((5.0, ValueSource::Inherited), 0.0));
}
