//! Converters, the conversions of text paths, and combined bindings.

use dprop::{BindingStatus, Origin};

use crate::support::*;

const COUNT: Property<i32> = Widget::COUNT_PROPERTY;

fn own<T: 'static>(path: &str) -> Binding<T> {
    Binding::path_from(Origin::itself(), path)
}

fn sum(inputs: (Binding<f64>, Binding<f64>)) -> Binding<f64, dprop::ReadOnly> {
    Binding::combine(inputs, |(a, b)| a + b)
}

#[test]
fn converters_run_in_order_and_in_reverse_on_the_way_back() {
    let (model, widget) = (Model::at(1.0), Widget::new());
    let binding = Binding::to(&model, X).convert(|x| x + 1.0, |x| x - 1.0).convert(|x| x * 10.0, |x| x / 10.0);
    widget.bind(HEIGHT, binding.two_way()).unwrap();
    assert_eq!(widget.height(), 20.0);
    widget.set_height(50.0);
    assert_eq!((model.x(), widget.height()), (4.0, 50.0));
}

#[test]
fn a_converter_that_fails_gives_the_fallback_and_a_diagnostic() {
    let (widget, diagnostics) = (Widget::new(), Diagnostics::capture());
    widget.set_text("1");
    widget.bind(COUNT, Binding::itself(TEXT).try_map(|text| text.parse::<i32>()).fallback(-1)).unwrap();
    let changes = watch(&widget, COUNT);
    widget.set_text("one");
    diagnostics.assert_one(ErrorKind::Conversion, &["Widget.count", "`text`", "invalid digit"]);
    assert_mentions(widget.explain(COUNT), &["converter failed"]);
    widget.set_text("2");
    assert_eq!(changes.take(), [(1, -1), (-1, 2)]);
}

#[test]
fn a_converter_that_fails_on_the_way_back_leaves_each_end_its_own_value() {
    let (model, widget, diagnostics) = (Model::at(1.0), Widget::new(), Diagnostics::capture());
    let as_text = Binding::to(&model, X).try_convert(|x| Ok::<_, Error>(x.to_string()), |text| text.parse::<f64>());
    widget.bind(TEXT, as_text.two_way()).unwrap();
    widget.set_text("2e");
    diagnostics.assert_one(ErrorKind::Conversion, &["Widget.text", "invalid float", "\"2e\""]);
    assert!(matches!(widget.binding_status(TEXT), Some(BindingStatus::Failed(_))));
    assert_eq!((widget.text(), model.x()), ("2e".into(), 1.0));
    widget.set_text("2e1");
    assert_eq!(
        (widget.text(), model.x(), widget.binding_status(TEXT)),
        ("2e1".into(), 20.0, Some(BindingStatus::Active))
    );
    widget.notify_focus_lost();
    assert_eq!(widget.text(), "20");
}

#[test]
fn a_text_path_converts_to_and_from_strings() {
    let widget = Widget::new();
    widget.set_height(1.5);
    widget.bind(TEXT, own("Height").two_way()).unwrap();
    assert_eq!(widget.text(), "1.5");
    widget.set_text(" 2.5 ");
    assert_eq!(widget.height(), 2.5);
}

#[test]
fn a_text_path_converts_between_numbers_that_fit() {
    let (widget, diagnostics) = (Widget::new(), Diagnostics::capture());
    widget.set_height(2.6);
    widget.bind(COUNT, own("Height")).unwrap();
    assert_eq!(widget.count(), 3);
    for unfit in [2_147_483_647.5, 1e12, f64::NAN] {
        widget.set_height(unfit);
        diagnostics.assert_one(ErrorKind::Conversion, &["Widget.count", "as i32"]);
    }
    widget.set_data_context(DataContext::new(0.1_f32));
    widget.bind(WIDTH, Binding::path("")).unwrap();
    assert_eq!((widget.count(), widget.width()), (0, f64::from(0.1_f32)));
}

#[test]
fn a_text_path_of_another_type_is_reported() {
    let (widget, diagnostics) = (Widget::new(), Diagnostics::capture());
    widget.set_data_context(DataContext::new('7'));
    widget.bind(HEIGHT, Binding::path("")).unwrap();
    diagnostics.assert_one(ErrorKind::WrongType, &["Widget.height", "f64", "char"]);
}

#[test]
fn a_diamond_never_publishes_a_half_updated_value() {
    let (model, near, far, seen) = (Model::new(), Model::new(), Model::new(), Log::new());
    near.bind(X, Binding::to(&model, X)).unwrap();
    far.bind(X, Binding::to(&near, X).map(|x| x * 10.0)).unwrap();
    let sink = seen.clone();
    model
        .bind(Y, Binding::combine((Binding::itself(X), Binding::to(&far, X)), move |both| (sink.push(both), 0.0).1))
        .unwrap();
    model.set_x(1.0);
    assert_eq!(seen.take(), [(0.0, 0.0), (1.0, 10.0)]);
}

#[test]
fn a_combination_of_combinations_notifies_once() {
    let widget = Widget::new();
    widget.bind(HEIGHT, sum((Binding::itself(X), Binding::itself(Y)))).unwrap();
    widget.bind(Y, sum((Binding::itself(X), Binding::itself(X)))).unwrap();
    let changes = watch(&widget, HEIGHT);
    widget.set(X, 1.0);
    assert_eq!(changes.take(), [(0.0, 3.0)]);
}

#[test]
fn a_combination_takes_mixed_types_or_any_number_of_one_type() {
    let (widget, models) = (Widget::new(), [1.0, 2.0, 3.0].map(Model::at));
    let all = models.iter().map(|model| Binding::to(model, X)).collect::<Vec<_>>();
    widget.bind(HEIGHT, Binding::combine(all, |all| all.iter().sum())).unwrap();
    let mixed = (Binding::itself(HEIGHT), Binding::itself(HOVERED), Binding::itself(COUNT).map(|count| count + 1));
    widget.bind(TEXT, Binding::combine(mixed, |all| format!("{all:?}"))).unwrap();
    models[2].set_x(4.0);
    assert_eq!(widget.text(), "(7.0, false, 1)");
    assert_mentions(widget.explain(TEXT), &["combination of", "`height`", "`is_hovered`"]);
}

#[test]
fn a_combination_is_broken_while_an_input_without_a_fallback_is() {
    let widget = Widget::new();
    widget.set_width(1.0);
    widget.bind(X, sum((Binding::context(X), Binding::itself(WIDTH))).fallback(-1.0)).unwrap();
    widget.bind(Y, sum((Binding::context(X).fallback(10.0), Binding::itself(WIDTH)))).unwrap();
    assert_eq!((widget.get(X), widget.get(Y)), (-1.0, 11.0));
    widget.set_data_context(&Model::at(2.0));
    assert_eq!((widget.get(X), widget.get(Y)), (3.0, 3.0));
}

#[test]
fn a_one_time_combination_reads_again_only_for_another_context() {
    let (model, widget) = (Model::at(1.0), Widget::new());
    widget.bind(HEIGHT, sum((Binding::context(X), Binding::context(X))).one_time()).unwrap();
    let changes = watch(&widget, HEIGHT);
    widget.set_data_context(&model);
    model.set_x(2.0);
    widget.set_data_context(&Model::at(3.0));
    assert_eq!(changes.take(), [(0.0, 2.0), (2.0, 6.0)]);
}

#[test]
fn a_fallback_goes_through_the_converters_that_come_after_it() {
    let widget = Widget::new();
    widget.bind(HEIGHT, Binding::context(X).map(|x| x + 1.0).fallback(2.0).map(|x| x * 10.0)).unwrap();
    assert_eq!(widget.height(), 20.0);
}
