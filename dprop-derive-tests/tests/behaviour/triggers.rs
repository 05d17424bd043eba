//! The conditions of triggers, and the order among them.

use crate::support::*;

fn widening(trigger: Trigger) -> Widget {
    styled(Style::builder().trigger(trigger.set(WIDTH, 1.0)))
}

#[test]
fn a_trigger_applies_while_all_its_conditions_hold() {
    let tall = Condition::matches(HEIGHT, |height| *height > 10.0);
    let widget = widening(Trigger::when(HOVERED, true).and_when(PRESSED, false).and(tall));
    let changes = watch(&widget, WIDTH);
    widget.set_is_hovered(true);
    assert!(changes.take().is_empty());
    widget.set_height(11.0);
    widget.set_is_pressed(true);
    assert_eq!(changes.take(), [(0.0, 1.0), (1.0, 0.0)]);
}

#[test]
fn the_later_trigger_wins_whichever_came_on_last() {
    let base = Style::builder().trigger(Trigger::when(HOVERED, true).set(WIDTH, 1.0)).build().unwrap();
    let own = Trigger::when(PRESSED, true).set(WIDTH, 2.0);
    let widget = styled(Style::builder().trigger(own).based_on(&base).set(WIDTH, 3.0));
    let changes = watch(&widget, WIDTH);
    widget.set_is_pressed(true);
    widget.set_is_hovered(true);
    widget.set_is_pressed(false);
    assert_eq!(changes.take(), [(3.0, 2.0), (2.0, 1.0)]);
}

#[test]
fn one_trigger_takes_over_from_another_in_one_step() {
    let [off, on] =
        [(false, 1.0), (true, 2.0)].map(|(hovered, width)| Trigger::when(HOVERED, hovered).set(WIDTH, width));
    let widget = styled(Style::builder().trigger(off).trigger(on));
    let changes = watch(&widget, WIDTH);
    widget.set_is_hovered(true);
    widget.set_is_hovered(false);
    assert_eq!(changes.take(), [(1.0, 2.0), (2.0, 1.0)]);
}

#[test]
fn a_trigger_may_feed_the_condition_of_another() {
    let second = Trigger::when(PRESSED, true).set(WIDTH, 1.0);
    let widget = styled(Style::builder().trigger(second).trigger(Trigger::when(HOVERED, true).set(PRESSED, true)));
    let changes = watch_all(&widget);
    widget.set_is_hovered(true);
    assert_eq!(changes.take(), ["is_hovered", "is_pressed", "width"]);
}

#[test]
fn conditions_read_inherited_coerced_and_animated_values() {
    let root = Widget::new();
    let label: Label = child_of(&root);
    label.set_style(widening(Trigger::when(FONT_SIZE, 40.0)).style());
    root.animate(FONT_SIZE, glide(10.0, 70.0, 3.0).auto_reverse()).unwrap();
    assert_eq!(each_second(&label, WIDTH, 5), [0.0, 0.0, 1.0, 1.0, 1.0, 0.0]);
}

#[test]
fn the_triggers_of_a_removed_style_no_longer_act() {
    let widget = widening(Trigger::when(HOVERED, false));
    let changes = watch(&widget, WIDTH);
    widget.set_style(None);
    widget.set_is_hovered(true);
    widget.set_is_hovered(false);
    assert_eq!(changes.take(), [(1.0, 0.0)]);
}

#[test]
fn a_data_trigger_follows_its_path_and_is_false_while_that_is_broken() {
    let (model, _diagnostics) = (Model::new(), Diagnostics::capture());
    let widget = widening(Trigger::new(Condition::binding_equals(Binding::context(Model::NEXT_PROPERTY).then(X), 0.0)));
    widget.set_data_context(&model);
    assert_eq!(widget.width(), 0.0);
    model.set_next(Some(Model::new()));
    assert_mentions(widget.explain(WIDTH), &["`next.x` of the data context = 0.0"]);
    assert_eq!(widget.width(), 1.0);
    model.next().unwrap().set_x(5.0);
    assert_eq!(widget.width(), 0.0);
}

#[test]
fn a_data_trigger_may_test_a_predicate_and_a_fallback() {
    let widget = widening(Trigger::new(Condition::binding_matches(Binding::path("X").fallback(9.0), |x| *x > 5.0)));
    assert_eq!(widget.width(), 1.0);
    widget.set_data_context(&Model::at(5.0));
    assert_eq!(widget.width(), 0.0);
}

#[test]
fn a_misspelt_path_in_a_condition_is_reported_once() {
    let misspelt = Condition::binding_equals(Binding::path("Titel"), String::new());
    let (widget, diagnostics) = (widening(Trigger::when(HOVERED, true).and(misspelt)), Diagnostics::capture());
    widget.set_data_context(&Model::new());
    widget.set_is_hovered(true);
    diagnostics.assert_one(ErrorKind::NotFound, &["trigger on Widget", "Titel", "did you mean `title`"]);
    assert_eq!(widget.width(), 0.0);
}
