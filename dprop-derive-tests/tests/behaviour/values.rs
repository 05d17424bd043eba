//! Reading and writing: the local slot, validation, coercion and read-only properties.

use std::cell::Cell;

use crate::support::*;

#[test]
fn a_local_value_replaces_the_default_until_it_is_cleared() {
    let button = FancyButton::new();
    let changes = watch(&button, HEIGHT);
    assert_eq!((sourced(&button, HEIGHT), button.local_value(HEIGHT)), ((7.0, ValueSource::Default), None));
    button.set(HEIGHT, 3.0);
    assert_eq!((sourced(&button, HEIGHT), button.local_value(HEIGHT)), ((3.0, ValueSource::Local), Some(3.0)));
    assert_eq!(button.default_value(HEIGHT), 7.0);
    button.clear(HEIGHT);
    button.clear(HEIGHT);
    assert_eq!(changes.take(), [(7.0, 3.0), (3.0, 7.0)]);
}

#[test]
fn a_local_value_equal_to_the_default_is_still_local() {
    let widget = Widget::new();
    widget.set_height(0.0);
    widget.set_style(Some(style_setting(HEIGHT, 5.0)));
    assert_eq!(sourced(&widget, HEIGHT), (0.0, ValueSource::Local));
}

#[test]
fn a_local_none_is_a_value_like_any_other() {
    let model = Model::new();
    let widget = styled(Style::builder().set(Model::NEXT_PROPERTY, Some(model)));
    widget.set(Model::NEXT_PROPERTY, None);
    assert_eq!(sourced(&widget, Model::NEXT_PROPERTY), (None, ValueSource::Local));
    assert_eq!(widget.local_value(Model::NEXT_PROPERTY), Some(None));
}

#[test]
fn any_property_may_be_used_on_any_object_without_its_class_callbacks() {
    let object = DependencyObject::new();
    object.set(VALUE, 100.0);
    assert_eq!((object.get(VALUE), object.get(Range::MAXIMUM_PROPERTY)), (100.0, 1.0));
    assert_error(object.try_set(VALUE, f64::NAN), ErrorKind::Invalid, &["Range.value on DependencyObject"]);
}

#[test]
fn with_keeps_the_value_it_was_given_when_the_reader_writes() {
    let widget = Widget::new();
    widget.set_text("old");
    let seen = widget.with(TEXT, |text| {
        widget.set_text("new");
        text.clone()
    });
    assert_eq!((seen, widget.text()), ("old".into(), "new".into()));
}

#[test]
fn local_values_lists_plain_values_by_owner_and_name() {
    let widget = Widget::new();
    widget.set_width(1.0);
    widget.set_text("hi");
    Grid::set_row(&widget, 2);
    widget.resources().insert("gap", 3.0);
    widget.set_resource(HEIGHT, "gap").unwrap();
    widget.set_current(HOVERED, true);
    assert_eq!(format!("{:?}", widget.local_values()), r#"[(Grid.row, 2), (Widget.text, "hi"), (Widget.width, 1.0)]"#);
}

#[test]
fn values_of_many_properties_stay_apart() {
    let (widget, properties) = (Widget::new(), [WIDTH, HEIGHT, FONT_SIZE, VALUE, X, Y, Model::WHOLE_PROPERTY]);
    let read = || properties.map(|property| widget.get(property));
    properties.iter().zip(1..).for_each(|(&property, value)| widget.set(property, f64::from(value)));
    assert_eq!(read(), [1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 7.0]);
    widget.clear(HEIGHT);
    widget.clear(Y);
    widget.set(X, 9.0);
    assert_eq!(read(), [1.0, 0.0, 3.0, 4.0, 9.0, 0.0, 7.0]);
}

#[test]
fn values_bindings_and_references_replace_each_other_for_good() {
    let (model, widget) = (Model::at(2.0), Widget::new());
    widget.resources().insert("gap", 3.0);
    let place = |kind| match kind {
        1 => widget.set_width(1.0),
        2 => widget.bind(WIDTH, Binding::to(&model, X)).unwrap(),
        _ => widget.set_resource(WIDTH, "gap").unwrap(),
    };
    for (first, second) in [(1, 2), (1, 3), (2, 1), (2, 3), (3, 1), (3, 2)] {
        place(first);
        let changes = watch(&widget, WIDTH);
        place(second);
        assert_eq!(widget.value_source(WIDTH), ValueSource::Local);
        widget.clear(WIDTH);
        assert_eq!(changes.take(), [(f64::from(first), f64::from(second)), (f64::from(second), 0.0)]);
    }
}

#[test]
fn a_refused_write_changes_nothing_and_notifies_nobody() {
    let (model, button) = (Model::at(4.0), Button::new());
    button.bind(WIDTH, Binding::to(&model, X)).unwrap();
    button.set_current(WIDTH, 5.0);
    let changes = watch_all(&button);
    for result in [button.try_set_width(-1.0), button.try_set_current(WIDTH, -1.0)] {
        assert_eq!(result.clone().unwrap_err().property(), Some(WIDTH.erase()));
        assert_error(result, ErrorKind::Invalid, &["Button.width", "validator", "-1.0"]);
    }
    assert_eq!((button.width(), changes.take()), (5.0, vec![]));
    model.set_x(6.0);
    assert_eq!(button.width(), 6.0);
}

#[test]
fn set_panics_at_the_callers_line_when_the_validator_refuses() {
    thread_local!(static PANICKED_AT: Cell<Option<(bool, u32)>> = const { Cell::new(None) });
    let previous = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |info| {
        PANICKED_AT.set(info.location().map(|at| (at.file() == file!(), at.line())));
        previous(info);
    }));
    let widget = Widget::new();
    let writes: [(u32, &dyn Fn()); 4] = [
        (line!(), &|| widget.set(WIDTH, -1.0)),
        (line!(), &|| widget.set_width(-1.0)),
        (line!(), &|| widget.set_current(WIDTH, -1.0)),
        (line!(), &|| Grid::set_row(&widget, -1)),
    ];
    for (line, write) in writes {
        assert_mentions(panic_message(write), &["Widget", "the validator refused -1"]);
        assert_eq!(PANICKED_AT.take(), Some((true, line)));
    }
    assert!(widget.local_values().is_empty());
}

#[test]
fn set_ignores_a_rejection_and_try_set_returns_it() {
    let (widget, _diagnostics) = (Widget::new(), Diagnostics::capture());
    widget.set_even(1);
    widget.set_current(Widget::EVEN_PROPERTY, 1);
    assert_error(widget.try_set_even(1), ErrorKind::Rejected, &["Widget.even", "coercer rejected 1"]);
    assert_eq!(widget.even(), 0);
}

#[test]
fn errors_can_cross_threads_and_show_their_kind() {
    let error = Widget::new().try_set_width(-1.0).unwrap_err();
    assert_eq!(format!("{error:?}"), format!("Invalid: {error}"));
    let boxed: Box<dyn std::error::Error + Send + Sync> = error.into();
    assert_eq!(boxed.to_string(), "Widget.width: the validator refused -1.0");
}

#[test]
fn an_invalid_value_from_elsewhere_leaves_the_previous_one_and_raises_a_diagnostic() {
    let (model, widget, diagnostics) = (Model::at(3.0), Widget::new(), Diagnostics::capture());
    widget.bind(WIDTH, Binding::to(&model, X)).unwrap();
    let changes = watch(&widget, WIDTH);
    model.set_x(-1.0);
    diagnostics.assert_one(ErrorKind::Invalid, &["Widget.width", "-1.0"]);
    model.set_x(4.0);
    assert_eq!(changes.take(), [(3.0, 4.0)]);
}

#[test]
fn coercion_keeps_the_value_that_was_asked_for() {
    let range = Range::new();
    let changes = watch(&range, VALUE);
    range.set_value(100.0);
    assert_eq!((range.value(), range.local_value(VALUE), range.base_value(VALUE)), (1.0, Some(100.0), 100.0));
    range.set_minimum(1.0);
    range.set_maximum(200.0);
    assert_eq!(changes.take(), [(0.0, 1.0), (1.0, 100.0)]);
}

#[test]
fn coerced_writes_give_the_same_result_in_any_order() {
    let writes = [(VALUE, 100.0), (Range::MINIMUM_PROPERTY, 1.0), (Range::MAXIMUM_PROPERTY, 200.0)];
    for order in [[0, 1, 2], [0, 2, 1], [1, 0, 2], [1, 2, 0], [2, 0, 1], [2, 1, 0]] {
        let range = Range::new();
        order.into_iter().for_each(|index| range.set(writes[index].0, writes[index].1));
        assert_eq!((range.minimum(), range.value(), range.maximum()), (1.0, 100.0, 200.0), "{order:?}");
    }
}

#[test]
fn a_style_that_sets_a_value_and_its_bounds_notifies_once() {
    let range = Range::new();
    let changes = watch(&range, VALUE);
    range.set_style(Some(Style::builder().set(VALUE, 100.0).set(Range::MAXIMUM_PROPERTY, 200.0).build().unwrap()));
    assert_eq!(changes.take(), [(0.0, 100.0)]);
}

#[dependency_object]
struct Dial {
    #[property(coerce = |dial, angle| angle.max(dial.floor().get()), changed = |dial, _| dial.was_told().set(true))]
    angle: f64,
    #[field(init = Cell::new(10.0))]
    floor: Cell<f64>,
    was_told: Cell<bool>,
}

#[test]
fn the_default_of_a_new_object_is_coerced_silently() {
    let dial = Dial::new();
    assert_eq!(sourced(&dial, Dial::ANGLE_PROPERTY), (10.0, ValueSource::Default));
    assert_eq!((dial.default_value(Dial::ANGLE_PROPERTY), dial.was_told().get()), (0.0, false));
}

#[test]
fn a_value_is_coerced_again_only_when_the_class_asks() {
    let dial = Dial::new();
    let changes = watch(&dial, Dial::ANGLE_PROPERTY);
    dial.floor().set(-5.0);
    assert_eq!(dial.angle(), 10.0);
    dial.coerce(Dial::ANGLE_PROPERTY);
    assert_eq!(changes.take(), [(10.0, 0.0)]);
}

#[test]
fn a_rejected_value_from_a_style_leaves_the_previous_one() {
    let (widget, _diagnostics) = (styled(Style::builder().set(Widget::EVEN_PROPERTY, 2)), Diagnostics::capture());
    widget.set_style(Some(style_setting(Widget::EVEN_PROPERTY, 3)));
    assert_eq!(widget.even(), 2);
}

#[test]
fn the_key_of_a_read_only_property_writes_styles_and_clears_it() {
    let widget = Widget::new();
    let changes = watch(&widget, Widget::IS_FOCUSED_PROPERTY);
    widget.set_is_focused(true);
    widget.clear(Widget::IS_FOCUSED_KEY);
    widget.set_style(Some(style_setting(Widget::IS_FOCUSED_KEY, true)));
    assert_eq!(changes.take(), [(false, true), (true, false), (false, true)]);
}

#[test]
fn a_read_only_property_may_be_a_source_and_a_condition() {
    let widget = styled(Style::builder().trigger(Trigger::when(Widget::IS_FOCUSED_PROPERTY, true).set(WIDTH, 1.0)));
    widget.bind(HOVERED, Binding::itself(Widget::IS_FOCUSED_PROPERTY)).unwrap();
    widget.set_is_focused(true);
    assert_eq!((widget.width(), widget.is_hovered()), (1.0, true));
}

#[test]
fn a_bound_that_is_only_passed_through_leaves_no_clamp_behind() {
    let range = Range::new();
    range.set_maximum(10.0);
    let first = Style::builder().set(Range::MINIMUM_PROPERTY, 5.0).set(Range::VALUE_PROPERTY, 1.0);
    range.set_style(Some(first.build().unwrap()));
    // The minimum is 0 until the second trigger has set off the first.
    let second = Style::builder()
        .set(Range::VALUE_PROPERTY, 2.0)
        .trigger(Trigger::when(HEIGHT, 1.0).set(Range::MINIMUM_PROPERTY, 5.0))
        .trigger(Trigger::when(WIDTH, 0.0).set(HEIGHT, 1.0));
    let log = watch(&range, Range::VALUE_PROPERTY);
    range.set_style(Some(second.build().unwrap()));
    assert_eq!((range.minimum(), range.value(), log.take()), (5.0, 5.0, vec![]));
}
