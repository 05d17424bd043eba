//! The points in which dprop differs from WPF on purpose. `docs/coming-from-wpf.md` lists them.

use crate::support::*;

#[test]
fn a_value_is_coerced_before_it_is_validated() {
    let range = Range::new();
    range.try_set_value(f64::INFINITY).unwrap();
    assert_eq!(range.value(), 1.0);
    assert_error(range.try_set_value(f64::NAN), ErrorKind::Invalid, &["Range.value", "NaN"]);
}

#[test]
fn a_rejected_write_does_not_become_the_local_value() {
    let widget = Widget::new();
    widget.set_even(3);
    assert_eq!(sourced(&widget, Widget::EVEN_PROPERTY), (0, ValueSource::Default));
    widget.set_even(2);
    widget.set_even(5);
    assert_eq!(widget.local_value(Widget::EVEN_PROPERTY), Some(2));
}

#[test]
fn the_default_is_coerced_after_clear() {
    let range = Range::up_to(10.0);
    range.set_minimum(5.0);
    range.set_value(7.0);
    range.clear(VALUE);
    assert_eq!(sourced(&range, VALUE), (5.0, ValueSource::Default));
}

#[test]
fn the_default_of_the_root_beats_that_of_the_child() {
    let (heading, widget) = (Heading::new(), Widget::new());
    assert_eq!(sourced(&child_of::<Widget>(&heading), FONT_SIZE), (24.0, ValueSource::Inherited));
    assert_eq!(sourced(&child_of::<Heading>(&widget), FONT_SIZE), (12.0, ValueSource::Inherited));
}

#[test]
fn a_two_way_write_sends_the_coerced_value() {
    let (model, range) = (Model::new(), Range::up_to(100.0));
    range.bind(VALUE, Binding::to(&model, X).two_way()).unwrap();
    let writes = watch(&model, X);
    range.set_value(150.0);
    assert_eq!(writes.take(), [(0.0, 100.0)]);
}

#[test]
fn a_current_value_outlasts_unrelated_restyling_and_coercion() {
    let range = Range::up_to(10.0);
    range.set_style(Some(style_setting(VALUE, 2.0)));
    range.set_current(VALUE, 5.0);
    let changes = watch(&range, VALUE);
    range.set_style(Some(Style::builder().set(VALUE, 2.0).set(WIDTH, 1.0).build().unwrap()));
    set_theme_style::<Widget>(Style::builder().set(VALUE, 9.0));
    range.set_maximum(20.0);
    range.coerce(VALUE);
    assert_eq!((sourced(&range, VALUE), changes.take()), ((5.0, ValueSource::Style), vec![]));
}

#[test]
fn an_ancestor_binding_follows_the_tree() {
    let (left, right) = (Button::new(), Button::new());
    left.set_width(1.0);
    right.set_width(2.0);
    let middle: Element = child_of(&left);
    let leaf: Widget = child_of(&middle);
    leaf.bind(HEIGHT, Binding::ancestor::<Button>(WIDTH)).unwrap();
    let changes = watch(&leaf, HEIGHT);
    middle.move_to(&right, None).unwrap();
    left.set_width(9.0);
    right.remove_child(&middle);
    assert_eq!(changes.take(), [(1.0, 2.0), (2.0, 0.0)]);
}
