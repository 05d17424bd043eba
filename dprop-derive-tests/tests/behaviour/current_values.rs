//! `set_current`: a value that stands in for the base value.

use crate::support::*;

fn hoverable(resting: f64, hovered: f64) -> Widget {
    styled(Style::builder().set(WIDTH, resting).trigger(Trigger::when(HOVERED, true).set(WIDTH, hovered)))
}

#[test]
fn a_current_value_reports_the_source_of_the_base_value() {
    let widget = hoverable(1.0, 2.0);
    let changes = watch(&widget, WIDTH);
    widget.set_current(WIDTH, 5.0);
    assert_eq!(sourced(&widget, WIDTH), (5.0, ValueSource::Style));
    assert_eq!((widget.base_value(WIDTH), widget.local_value(WIDTH), changes.take()), (5.0, None, vec![(1.0, 5.0)]));
}

#[test]
fn a_current_value_is_coerced_and_keeps_what_was_asked_for() {
    let range = Range::new();
    range.set_current(VALUE, 50.0);
    assert_eq!(range.value(), 1.0);
    range.set_maximum(100.0);
    assert_eq!(sourced(&range, VALUE), (50.0, ValueSource::Default));
}

#[test]
fn a_current_value_is_inherited() {
    let parent = Widget::new();
    let child: Widget = child_of(&parent);
    parent.set_current(FONT_SIZE, 20.0);
    assert_eq!(sourced(&child, FONT_SIZE), (20.0, ValueSource::Inherited));
}

#[test]
fn writing_the_same_local_value_again_ends_a_current_value() {
    let widget = Widget::new();
    widget.set_height(1.0);
    widget.set_current(HEIGHT, 5.0);
    assert_eq!((widget.height(), widget.local_value(HEIGHT)), (5.0, Some(1.0)));
    widget.set_height(1.0);
    assert_eq!(widget.height(), 1.0);
}

#[test]
fn clearing_an_empty_local_slot_ends_a_current_value() {
    let widget = hoverable(1.0, 2.0);
    widget.set_current(WIDTH, 5.0);
    widget.clear(WIDTH);
    assert_eq!(widget.width(), 1.0);
}

#[test]
fn another_source_ends_a_current_value_for_good_even_with_an_equal_value() {
    let widget = hoverable(1.0, 1.0);
    widget.set_current(WIDTH, 5.0);
    let changes = watch(&widget, WIDTH);
    widget.set_is_hovered(true);
    widget.set_is_hovered(false);
    assert_eq!(changes.take(), [(5.0, 1.0)]);
}

#[test]
fn another_base_value_ends_a_current_value_for_good() {
    let parent = Widget::new();
    let child: Widget = child_of(&parent);
    parent.set_font_size(20.0);
    child.set_current(FONT_SIZE, 30.0);
    let changes = watch(&child, FONT_SIZE);
    parent.set_font_size(21.0);
    parent.set_font_size(20.0);
    assert_eq!(changes.take(), [(30.0, 21.0), (21.0, 20.0)]);
}

#[test]
fn a_change_in_a_hidden_source_leaves_a_current_value() {
    let widget = hoverable(1.0, 2.0);
    widget.set_width(3.0);
    widget.set_current(WIDTH, 5.0);
    widget.set_is_hovered(true);
    assert_eq!(widget.width(), 5.0);
}

#[test]
fn a_move_between_parents_with_equal_values_leaves_a_current_value() {
    let (left, right) = (Widget::new(), Widget::new());
    left.set_font_size(20.0);
    right.set_font_size(20.0);
    let child: Widget = child_of(&left);
    child.set_current(FONT_SIZE, 30.0);
    child.move_to(&right, None).unwrap();
    assert_eq!(child.font_size(), 30.0);
}

#[test]
fn an_animation_takes_a_current_value_as_the_base_value() {
    let widget = Widget::new();
    widget.set_current(WIDTH, 10.0);
    let playback = widget.animate(WIDTH, Animation::new(secs(2.0)).to(20.0)).unwrap();
    assert_eq!(each_second(&widget, WIDTH, 2), [10.0, 15.0, 20.0]);
    playback.stop();
    assert_eq!(widget.width(), 10.0);
}

#[test]
fn another_context_ends_a_current_value_though_it_gives_an_equal_one() {
    for binding in [Binding::context(HOVERED).one_way(), Binding::context(HOVERED).one_time()] {
        let row = Widget::new();
        row.set_data_context(&Widget::new());
        row.bind(HOVERED, binding).unwrap();
        row.set_current(HOVERED, true);
        let changes = watch(&row, HOVERED);
        row.set_data_context(&Widget::new());
        assert_eq!((row.get(HOVERED), changes.take()), (false, vec![(true, false)]));
    }
}

#[test]
fn a_new_value_at_the_source_ends_a_current_value_though_it_converts_to_an_equal_one() {
    let (row, source) = (Widget::new(), Widget::new());
    row.bind(HOVERED, Binding::to(&source, WIDTH).map(|width| width > 10.0)).unwrap();
    row.set_current(HOVERED, true);
    source.set_width(3.0);
    assert!(!row.get(HOVERED));
}

#[test]
fn a_view_models_notice_ends_a_current_value_only_if_it_is_about_the_bound_member() {
    #[derive(Default, dprop::BindingSource)]
    struct Task {
        pub done: std::cell::Cell<bool>,
        pub urgent: std::cell::Cell<bool>,
        notifier: dprop::Notifier,
    }
    let (row, task) = (Widget::new(), Rc::new(Task::default()));
    row.set_data_context(DataContext::new(task.clone()));
    row.bind(HOVERED, Binding::path("done")).unwrap();
    row.set_current(HOVERED, true);
    task.set_urgent(true);
    row.coerce(HOVERED);
    assert!(row.get(HOVERED));
    task.notifier.notify("done");
    assert!(!row.get(HOVERED));
}

#[test]
fn a_current_value_outlasts_a_move_that_leaves_the_bindings_source_the_same() {
    let window = Widget::new();
    window.set_data_context(&Widget::new());
    let (left, right): (Widget, Widget) = (child_of(&window), child_of(&window));
    let row: Widget = child_of(&left);
    row.bind(HOVERED, Binding::context(HOVERED)).unwrap();
    row.set_current(HOVERED, true);
    row.move_to(&right, None).unwrap();
    assert!(row.get(HOVERED));
}
