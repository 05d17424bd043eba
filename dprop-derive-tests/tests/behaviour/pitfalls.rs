//! Faults that users have met in other property systems.

use dprop::{ObservableList, StageKind};

use crate::support::*;

#[dependency_object]
struct Basket {
    #[property(default_with = |_| ObservableList::new())]
    fruit: ObservableList<&'static str>,
    #[property(default = "wicker")]
    material: String,
    #[property(coerce = |_, weight| weight.min(10.0))]
    weight: f64,
    #[property]
    centre: (f64, f64),
}

#[dependency_object]
struct Crate {
    #[property(add_owner = Basket::WEIGHT_PROPERTY)]
    weight: f64,
}

#[test]
fn objects_do_not_share_a_collection_made_by_default_with() {
    let (one, other) = (Basket::new(), Basket::new());
    one.fruit().push("pear");
    assert_eq!((one.fruit().len(), other.fruit().len()), (1, 0));
}

#[test]
fn a_coercer_does_not_run_on_an_unrelated_added_owner() {
    let (basket, crate_) = (Basket::new(), Crate::new());
    basket.set_weight(50.0);
    crate_.set_weight(50.0);
    assert_eq!((basket.weight(), crate_.weight()), (10.0, 50.0));
}

#[test]
fn a_new_object_reads_a_string_default() {
    assert_eq!(Basket::new().material(), "wicker");
}

#[test]
fn a_dropped_target_is_freed_and_its_source_lets_go_of_it() {
    let (model, widget, calls) = (Model::new(), Widget::new(), Rc::new(Log::new()));
    let sink = calls.clone();
    widget.bind(HEIGHT, Binding::to(&model, X).map(move |x| (sink.push(x), x).1)).unwrap();
    widget.observe_with(HEIGHT, |_, _| {}).detach();
    let weak = widget.downgrade();
    drop(widget);
    model.set_x(1.0);
    assert_eq!((weak.upgrade(), calls.take(), Rc::strong_count(&calls)), (None, vec![0.0], 1));
}

#[test]
fn a_current_value_outlasts_a_style_for_other_properties() {
    let widget = Widget::new();
    widget.set_current(WIDTH, 5.0);
    widget.set_style(Some(style_setting(HEIGHT, 9.0)));
    assert_eq!((widget.width(), widget.height()), (5.0, 9.0));
}

#[test]
fn overlapping_triggers_leave_the_value_from_before() {
    let widget = styled(
        Style::builder()
            .set(WIDTH, 1.0)
            .trigger(Trigger::when(HOVERED, true).set(WIDTH, 2.0))
            .trigger(Trigger::when(PRESSED, true).set(WIDTH, 3.0)),
    );
    let changes = watch(&widget, WIDTH);
    for (condition, on) in [(HOVERED, true), (PRESSED, true), (HOVERED, false), (PRESSED, false)] {
        widget.set(condition, on);
    }
    assert_eq!(changes.take(), [(1.0, 2.0), (2.0, 3.0), (3.0, 1.0)]);
}

#[test]
fn a_trigger_that_sets_what_it_tests_is_an_error_that_names_the_loop() {
    let style = Style::builder().trigger(Trigger::when(HOVERED, true).set(HOVERED, false)).build();
    assert_error(style, ErrorKind::Loop, &["Widget.is_hovered -> Widget.is_hovered"]);
}

#[test]
fn a_reference_shows_a_resource_that_was_removed_and_added_again() {
    let widget = Widget::new();
    widget.resources().insert("gap", 1.0);
    widget.set_resource(WIDTH, "gap").unwrap();
    let changes = watch(&widget, WIDTH);
    widget.resources().remove("gap");
    widget.resources().insert("gap", 2.0);
    assert_eq!(changes.take(), [(1.0, 0.0), (0.0, 2.0)]);
}

#[test]
fn a_value_coerced_on_arrival_is_never_written_to_the_model() {
    let (model, range) = (Model::at(100.0), Range::new());
    let writes = watch(&model, X);
    range.bind(VALUE, Binding::to(&model, X).two_way()).unwrap();
    assert_eq!(range.value(), 1.0);
    range.set_maximum(200.0);
    assert_eq!((range.value(), writes.take()), (100.0, vec![]));
}

#[test]
fn a_two_way_write_below_the_minimum_leaves_both_ends_at_the_minimum() {
    for start in [0.0, 0.5] {
        let (model, range) = (Model::at(start), Range::new());
        range.bind(VALUE, Binding::to(&model, X).two_way()).unwrap();
        range.set_value(-1.0);
        assert_eq!((range.value(), model.x()), (0.0, 0.0));
    }
}

#[test]
fn the_target_shows_what_the_source_made_of_a_write() {
    let (model, widget) = (Model::new(), Widget::new());
    widget.bind(HEIGHT, Binding::to(&model, Model::WHOLE_PROPERTY).two_way()).unwrap();
    let changes = watch(&widget, HEIGHT);
    widget.set_height(2.6);
    widget.set_height(3.2);
    assert_eq!((model.whole(), widget.height(), changes.take()), (3.0, 3.0, vec![(0.0, 3.0)]));
}

#[test]
fn the_target_shows_what_the_source_holds_after_it_ignored_a_write() {
    let (source, target, _quiet) = (Widget::new(), Widget::new(), dprop::diagnostics::hook(|_| {}));
    source.set_even(2);
    target.bind(Widget::COUNT_PROPERTY, Binding::to(&source, Widget::EVEN_PROPERTY).two_way()).unwrap();
    target.set_count(3);
    assert_eq!((source.even(), target.count()), (2, 2));
}

#[test]
fn nan_settles_in_a_two_way_binding() {
    let (model, widget, _diagnostics) = (Model::new(), Widget::new(), Diagnostics::capture());
    widget.bind(HEIGHT, Binding::to(&model, X).two_way()).unwrap();
    let changes = watch(&widget, HEIGHT);
    widget.try_set_height(f64::NAN).unwrap();
    model.try_set_x(-f64::NAN).unwrap();
    assert!(model.x().is_nan() && widget.height().is_nan());
    assert_eq!(changes.take().len(), 1);
}

#[test]
fn nan_inside_a_struct_settles_in_a_two_way_binding() {
    const CENTRE: Property<(f64, f64)> = Basket::CENTRE_PROPERTY;
    let plain = |other: &Basket| Binding::to(other, CENTRE);
    let converted = |other: &Basket| Binding::to(other, CENTRE).convert(|centre| centre, |centre| centre);
    for binding in [plain, converted] {
        for is_mutual in [false, true] {
            let (source, target, _diagnostics) = (Basket::new(), Basket::new(), Diagnostics::capture());
            target.bind(CENTRE, binding(&source).two_way()).unwrap();
            if is_mutual {
                source.bind(CENTRE, binding(&target).two_way()).unwrap();
            }
            target.try_set_centre((f64::NAN, 1.0)).unwrap();
            assert_eq!((source.centre().1, target.centre().1), (1.0, 1.0));
            source.try_set_centre((f64::NAN, 2.0)).unwrap();
            assert_eq!((source.centre().1, target.centre().1), (2.0, 2.0));
        }
    }
}

#[test]
fn detaching_an_element_writes_nothing_to_its_old_context() {
    let (model, window) = (Model::at(5.0), Widget::new());
    window.set_data_context(&model);
    let widget: Widget = child_of(&window);
    widget.bind(HEIGHT, Binding::context(X).two_way()).unwrap();
    let writes = watch(&model, X);
    window.remove_child(&widget);
    assert_eq!(widget.height(), 0.0);
    widget.set_height(9.0);
    window.add_child(&widget).unwrap();
    assert_eq!((widget.height(), writes.take()), (5.0, vec![]));
}

#[test]
fn a_misspelt_path_raises_a_diagnostic_with_path_target_and_nearest_name() {
    let (model, label, diagnostics) = (Model::new(), Label::new(), Diagnostics::capture());
    model.set_next(Some(Model::new()));
    label.set_data_context(&model);
    label.bind(TEXT, Binding::path("Next.Titel")).unwrap();
    diagnostics.assert_one(ErrorKind::NotFound, &["Next.Titel", "Label.text", "did you mean `title`"]);
}

#[test]
fn explain_says_that_a_local_value_hides_a_trigger() {
    let widget = styled(Style::builder().trigger(Trigger::when(HOVERED, true).set(WIDTH, 2.0)));
    widget.set_width(1.0);
    widget.set_is_hovered(true);
    let table = widget.explain(WIDTH).to_string();
    let row = table.lines().find(|row| row.contains("StyleTrigger")).unwrap();
    assert_mentions(row, &["2.0", "hidden by Local", "when is_hovered = true"]);
}

#[test]
fn explain_says_that_a_held_animation_hides_a_write() {
    let widget = Widget::new();
    widget.animate(WIDTH, glide(0.0, 10.0, 1.0)).unwrap();
    advance(1.0);
    widget.set_width(3.0);
    let explanation = widget.explain(WIDTH);
    assert_eq!((widget.width(), explanation.stages[0].kind), (10.0, StageKind::Animated));
    assert_mentions(explanation, &["holds its value until it is removed", "hides the Local value, 3.0"]);
}
