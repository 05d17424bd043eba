//! Loops of callbacks, bindings and triggers, which must settle or end with an error that lists them.

use crate::support::*;

/// Makes each change of `from` write one more than the new value to `to`, up to `limit`.
fn chase(model: &Model, from: Property<f64>, to: Property<f64>, limit: f64) -> Subscription {
    model.observe_with(from, move |model, change| model.set(to, limit.min(change.new + 1.0)))
}

#[test]
fn nested_writes_that_come_to_rest_are_no_error() {
    let (model, _diagnostics) = (Model::new(), Diagnostics::capture());
    let _chasing = (chase(&model, X, Y, 120.0), chase(&model, Y, X, 120.0));
    model.set_x(1.0);
    assert_eq!((model.x(), model.y()), (120.0, 120.0));
}

#[test]
fn writes_nested_in_callbacks_stop_at_a_depth_of_128() {
    let (model, diagnostics) = (Model::new(), Diagnostics::capture());
    let chasing = (chase(&model, X, Y, f64::MAX), chase(&model, Y, X, f64::MAX));
    model.set_x(1.0);
    diagnostics.assert_one(ErrorKind::Loop, &["128 deep", "Model.x -> Model.y -> Model.x"]);
    assert_eq!((model.x(), model.y()), (127.0, 128.0));
    drop(chasing);
    model.try_set_x(0.0).unwrap();
}

#[test]
fn a_ring_of_bindings_that_agree_settles() {
    let (model, _diagnostics) = (Model::new(), Diagnostics::capture());
    model.bind(X, Binding::itself(Y).map(|y| y.min(49.0) + 1.0)).unwrap();
    model.bind(Y, Binding::itself(X)).unwrap();
    assert_eq!((model.x(), model.y()), (50.0, 50.0));
}

#[test]
fn a_binding_that_closes_an_endless_loop_is_refused_and_changes_nothing() {
    let (model, widget, _diagnostics) = (Model::at(5.0), Widget::new(), Diagnostics::capture());
    widget.bind(HEIGHT, Binding::to(&model, X)).unwrap();
    let changes = [watch_all(&model), watch_all(&widget)];
    let closing = model.bind(X, Binding::to(&widget, HEIGHT).map(|height| height + 1.0));
    assert_error(closing, ErrorKind::Loop, &["100 rounds", "Model.x", "Widget.height"]);
    assert_eq!((model.local_value(X), widget.height()), (Some(5.0), 5.0));
    assert!(changes.iter().all(|changes| changes.take().is_empty()));
}

#[test]
fn a_write_that_sets_off_a_binding_loop_is_taken_back() {
    let (model, diagnostics) = (Model::new(), Diagnostics::capture());
    let inputs = (Binding::itself(Y), Binding::itself(Model::PERCENT_PROPERTY));
    model.bind(X, Binding::combine(inputs, |(y, step)| if step == 0.0 { 0.0 } else { y + step })).unwrap();
    model.bind(Y, Binding::itself(X)).unwrap();
    let changes = watch_all(&model);
    assert_error(model.try_set_percent(1.0), ErrorKind::Loop, &["Model.x", "Model.y"]);
    model.set_percent(1.0);
    diagnostics.assert_one(ErrorKind::Loop, &["Model.x", "Model.y"]);
    assert_eq!((model.percent(), model.x(), model.y(), changes.take()), (0.0, 0.0, 0.0, vec![]));
}

#[test]
fn the_error_for_a_long_loop_lists_only_its_start() {
    let ring: Vec<_> = (0..15).map(|_| Model::new()).collect();
    ring.iter().for_each(|model| model.bind(Y, Binding::itself(X)).unwrap());
    ring.windows(2).for_each(|pair| pair[1].bind(X, Binding::to(&pair[0], Y)).unwrap());
    let closing = ring[0].bind(X, Binding::to(&ring[14], Y).map(|y| y + 1.0));
    assert_error(closing, ErrorKind::Loop, &["Model.x -> Model.y -> Model.x", "(6 more)"]);
    assert!(ring.iter().all(|model| model.x() == 0.0));
}

#[test]
fn two_properties_bound_two_way_to_each_other_settle() {
    let (model, _diagnostics) = (Model::new(), Diagnostics::capture());
    model.bind(X, Binding::itself(Y).two_way()).unwrap();
    model.bind(Y, Binding::itself(X).two_way()).unwrap();
    let changes = watch(&model, Y);
    model.set_x(1.0);
    model.set_y(2.0);
    assert_eq!((model.x(), changes.take()), (2.0, vec![(0.0, 1.0), (1.0, 2.0)]));
}

#[test]
fn building_refuses_triggers_that_feed_each_other_also_through_a_base_style() {
    let base = Style::builder().trigger(Trigger::when(HOVERED, true).set(PRESSED, true)).build().unwrap();
    let derived = Style::builder().based_on(&base).trigger(Trigger::when(PRESSED, true).set(HOVERED, false));
    assert_error(derived.build(), ErrorKind::Loop, &["Widget.is_hovered -> Widget.is_pressed -> Widget.is_hovered"]);
}

#[test]
fn building_refuses_a_trigger_that_feeds_its_own_condition_through_a_binding() {
    let trigger = Trigger::new(Condition::binding_equals(Binding::itself(WIDTH), 0.0)).set(WIDTH, 1.0);
    assert_error(Style::builder().trigger(trigger).build(), ErrorKind::Loop, &["Widget.width"]);
}

#[test]
fn a_loop_between_a_style_and_the_theme_refuses_the_style() {
    set_theme_style::<Widget>(Style::builder().trigger(Trigger::when(HOVERED, true).set(PRESSED, true)));
    let (widget, _diagnostics) = (styled(Style::builder().set(WIDTH, 1.0)), Diagnostics::capture());
    let (before, changes) = (widget.style(), watch_all(&widget));
    let contrary = Style::builder().trigger(Trigger::when(PRESSED, false).set(HOVERED, true)).build().unwrap();
    assert_error(widget.try_set_style(Some(contrary)), ErrorKind::Loop, &["Widget.is_hovered", "Widget.is_pressed"]);
    assert_eq!((widget.style(), widget.width(), widget.is_hovered(), widget.is_pressed()), (before, 1.0, false, false));
    assert!(changes.take().is_empty());
}

#[test]
fn a_loop_that_a_theme_switch_closes_ends_with_a_diagnostic() {
    let widget = styled(Style::builder().trigger(Trigger::when(PRESSED, false).set(HOVERED, true)));
    let diagnostics = Diagnostics::capture();
    set_theme_style::<Widget>(Style::builder().trigger(Trigger::when(HOVERED, true).set(PRESSED, true)));
    diagnostics.assert_one(ErrorKind::Loop, &["Widget.is_hovered", "Widget.is_pressed"]);
    widget.set_style(None);
    assert_eq!((widget.is_hovered(), widget.is_pressed()), (false, false));
}
