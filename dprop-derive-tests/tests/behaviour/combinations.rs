//! Priority bindings, the way back from a combination, converters that give no value, and one-time inputs.

use std::cell::Cell;

use dprop::{BindingSource, BindingStatus, Converted, Notifier, Origin, UpdateSource};

use crate::support::*;

const PERCENT: Property<f64> = Model::PERCENT_PROPERTY;

#[derive(Clone, Copy, Debug, Default, PartialEq, dprop::Bindable)]
struct Span {
    from: f64,
    to: f64,
}

#[derive(Default, BindingSource)]
struct Order {
    price: Cell<f64>,
    #[member(check = |_, stock| if *stock == 13.0 { panic!("unlucky") } else if *stock < 0.0 { Err("too few") } else { Ok(()) })]
    stock: Cell<f64>,
    span: Cell<Span>,
    notifier: Notifier,
}

/// Shows two numbers as `a b`. A `_` leaves one as it is.
fn pair<A, B>(a: Binding<f64, A>, b: Binding<f64, B>) -> Binding<String> {
    let part = |text: &str| (text != "_").then(|| text.parse().map_err(|_| "no number")).transpose();
    let split = move |text: String| {
        let (a, b) = text.split_once(' ').ok_or("give two numbers")?;
        Ok::<_, &str>((part(a)?, part(b)?))
    };
    Binding::combine_and_split((a, b), |(a, b)| format!("{a} {b}"), split)
}

fn showing<W>(binding: Binding<String, W>) -> Widget {
    let widget = Widget::new();
    widget.bind(TEXT, binding).unwrap();
    widget
}

fn editing(order: &Rc<Order>, a: &str, b: &str) -> Widget {
    let path = |path| Binding::path_from(Origin::source(order), path);
    showing(pair(path(a), path(b)).two_way())
}

/// Does nothing for a negative number, and has no value for zero.
fn positive(number: f64) -> Converted<f64> {
    match number {
        0.0 => Converted::Unset,
        ..0.0 => Converted::DoNothing,
        _ => Converted::Value(number),
    }
}

#[test]
fn a_priority_binding_follows_the_first_that_has_a_value() {
    let (widget, model, next, _quiet) = (Widget::new(), Model::at(1.0), Model::at(2.0), Diagnostics::capture());
    let of_next = Binding::context(Model::NEXT_PROPERTY).then(X);
    widget
        .bind(WIDTH, of_next.or(Binding::path("Missing")).or(Binding::context(X)).or(Binding::itself(HEIGHT)))
        .unwrap();
    widget.set_height(9.0);
    let widths = watch(&widget, WIDTH);
    widget.set_data_context(&model);
    model.set_next(Some(next.clone()));
    model.set_x(5.0);
    next.set_x(3.0);
    model.set_next(None);
    assert_eq!(widths.take(), [(9.0, 1.0), (1.0, 2.0), (2.0, 3.0), (3.0, 5.0)]);
    assert_mentions(widget.explain(WIDTH), &["`next.x`", "or else"]);
}

#[test]
fn a_priority_binding_with_no_value_falls_back_and_reports_the_first_error() {
    let (widget, diagnostics) = (Widget::new(), Diagnostics::capture());
    widget.bind(WIDTH, Binding::path("Missing").or(Binding::path("Absent")).fallback(4.0)).unwrap();
    assert_eq!((widget.width(), widget.binding_status(WIDTH)), (4.0, Some(BindingStatus::Waiting)));
    widget.set_data_context(&Model::new());
    diagnostics.assert_one(ErrorKind::NotFound, &["Missing"]);
}

#[test]
fn a_priority_binding_writes_along_the_binding_in_use_if_that_is_two_way() {
    let (widget, first, last) = (Widget::new(), Model::at(1.0), Model::at(2.0));
    widget.bind(WIDTH, Binding::context(X).two_way().or(Binding::to(&last, X))).unwrap();
    widget.set_width(7.0);
    assert_eq!((widget.width(), last.x()), (7.0, 2.0));
    widget.set_data_context(&first);
    widget.set_width(8.0);
    assert_eq!((widget.width(), first.x(), last.x()), (8.0, 8.0, 2.0));

    widget.bind(HEIGHT, Binding::path("Next.X").or(Binding::to(&last, X)).two_way()).unwrap();
    widget.set_height(3.0);
    assert_eq!(last.x(), 3.0);
}

#[test]
fn the_culture_of_a_priority_binding_reaches_the_binding_in_use() {
    let text = Binding::path("Title").or(Binding::path_from(Origin::itself(), "IsHovered"));
    assert_eq!(showing(text.clone()).text(), "false");
    assert_eq!(showing(text.culture(dprop::Culture::en_us())).text(), "False");
}

#[test]
fn a_split_value_goes_back_through_each_inputs_converter() {
    let model = Model::new();
    let doubled = Binding::to(&model, Y).convert(|y| y * 2.0, |shown| shown / 2.0);
    let widget = showing(pair(Binding::to(&model, X), doubled).two_way());
    widget.set_text("1 8");
    assert_eq!((model.x(), model.y()), (1.0, 4.0));
    widget.set_text("_ 2");
    assert_eq!((widget.text(), model.x(), model.y()), ("1 2".into(), 1.0, 1.0));
}

#[test]
fn an_input_that_cannot_write_is_left_alone() {
    let model = Model::new();
    let x = || Binding::to(&model, X);
    for input in [x().one_way(), x().one_time(), x().map(|x| x).one_way()] {
        let widget = showing(pair(input, Binding::to(&model, Y)).two_way());
        widget.set_text("1 2");
        assert_eq!((widget.text(), model.x(), model.y()), ("0 2".into(), 0.0, 2.0));
        model.set_y(0.0);
    }
}

#[test]
fn a_value_that_does_not_split_or_convert_reaches_no_input() {
    let (model, diagnostics) = (Model::new(), Diagnostics::capture());
    let widget = showing(
        pair(Binding::to(&model, X), Binding::to(&model, Y).filter_convert(Converted::Value, positive)).two_way(),
    );
    for (text, cause) in [("1", "give two numbers"), ("1 0", "no value for 0")] {
        widget.set_text(text);
        diagnostics.assert_one(ErrorKind::Conversion, &[cause]);
        assert_eq!((widget.text(), model.x()), (text.into(), 0.0));
    }
}

#[test]
fn a_property_that_refuses_its_part_leaves_the_others_as_they_were() {
    let (model, diagnostics) = (Model::new(), Diagnostics::capture());
    let (xs, both) = (watch(&model, X), pair(Binding::to(&model, X), Binding::to(&model, PERCENT)));
    let widget = showing(both.clone().two_way());
    assert_error(widget.try_set_text("1 200"), ErrorKind::Source, &["percent"]);

    let widget = showing(both.update_source(UpdateSource::LostFocus).two_way());
    widget.set_text("1 200");
    widget.notify_focus_lost();
    diagnostics.assert_one(ErrorKind::Source, &["percent"]);
    assert_eq!((widget.text(), sourced(&model, X), xs.take()), ("0 0".into(), (0.0, ValueSource::Default), vec![]));
}

#[test]
fn a_view_model_that_refuses_its_part_or_panics_gets_its_other_members_back() {
    let (order, _expected) = (Rc::new(Order::default()), dprop::diagnostics::hook(|_| {}));
    let widget = editing(&order, "Price", "Stock");
    assert_error(widget.try_set_text("1 -2"), ErrorKind::Source, &["too few"]);
    assert_eq!((widget.text(), order.price()), ("0 0".into(), 0.0));
    assert_eq!(panic_message(|| widget.try_set_text("1 13")), "unlucky");
    assert_eq!((widget.text(), order.price()), ("0 0".into(), 0.0));
}

#[test]
fn the_target_never_shows_a_half_written_combination() {
    let order = Rc::new(Order::default());
    let widget = editing(&order, "Price", "Stock");
    let texts = watch(&widget, TEXT);
    widget.set_text("1 2");
    assert_eq!((texts.take(), order.price(), order.stock()), (vec![("0 0".into(), "1 2".into())], 1.0, 2.0));
}

#[test]
fn two_inputs_may_be_fields_of_one_struct() {
    let order = Rc::new(Order::default());
    editing(&order, "Span.From", "Span.To").set_text("1 2");
    assert_eq!(order.span(), Span { from: 1.0, to: 2.0 });
}

#[test]
fn a_combination_can_be_one_way_to_source_and_sends_to_each_new_source() {
    let (widget, fixed, first, second) = (Widget::new(), Model::new(), Model::new(), Model::new());
    widget.set_text("1 2");
    widget.set_data_context(&first);
    widget.bind(TEXT, pair(Binding::to(&fixed, X), Binding::context(X)).one_way_to_source()).unwrap();
    widget.set_data_context(&second);
    assert_eq!((fixed.x(), first.x(), second.x()), (1.0, 2.0, 2.0));
    fixed.set_x(5.0);
    assert_eq!((fixed.x(), widget.text()), (5.0, "1 2".into()));
}

#[test]
fn a_combination_inside_another_is_written_with_it() {
    let (model, widget) = (Model::new(), Widget::new());
    let spread = |total: f64| Ok::<_, &str>(vec![Some(total / 2.0); 2]);
    let total = Binding::combine_and_split(
        vec![Binding::to(&model, X), Binding::to(&model, Y)],
        |all| all.iter().sum(),
        spread,
    );
    widget.bind(TEXT, pair(total, Binding::to(&model, PERCENT)).two_way()).unwrap();
    widget.set_text("4 5");
    assert_error(widget.try_set_text("8 500"), ErrorKind::Source, &["percent"]);
    assert_eq!((model.x(), model.y(), model.percent()), (2.0, 2.0, 5.0));
}

#[test]
fn a_converter_can_do_nothing_or_have_no_value() {
    let (widget, model, _quiet) = (Widget::new(), Model::at(-1.0), Diagnostics::capture());
    widget.bind(WIDTH, Binding::to(&model, X).filter_map(positive).fallback(9.0)).unwrap();
    let width_at = |x| (model.set_x(x), widget.width()).1;
    assert_eq!([-1.0, 2.0, -3.0, 0.0, 4.0].map(width_at), [9.0, 2.0, 2.0, 9.0, 4.0]);
    widget.set_current(WIDTH, 6.0);
    assert_eq!((width_at(-1.0), widget.binding_status(WIDTH)), (6.0, Some(BindingStatus::Active)));
    assert_eq!([-2.0, 4.0].map(width_at), [6.0, 4.0]);
}

#[test]
fn doing_nothing_in_either_direction_leaves_what_was_written() {
    let (widget, model, _quiet) = (Widget::new(), Model::at(1.0), Diagnostics::capture());
    widget.bind(HEIGHT, Binding::to(&model, X).filter_convert(Converted::Value, positive).two_way()).unwrap();
    widget.set_height(-2.0);
    assert_eq!((widget.height(), model.x(), widget.binding_status(HEIGHT)), (-2.0, 1.0, Some(BindingStatus::Active)));
    model.set_x(3.0);
    assert_eq!(widget.height(), 3.0);

    widget.bind(HEIGHT, Binding::to(&model, X).filter_convert(positive, Converted::Value).two_way()).unwrap();
    widget.set_height(-4.0);
    assert_eq!((widget.height(), model.x()), (-4.0, -4.0));
}

#[test]
fn an_input_or_a_condition_that_does_nothing_keeps_its_last_value() {
    let model = Model::at(1.0);
    let steady = || Binding::to(&model, X).filter_map(positive);
    let trigger = Trigger::new(Condition::binding_equals(steady(), 1.0)).set(WIDTH, 5.0);
    let widget = styled(Style::builder().trigger(trigger).bind(TEXT, pair(steady(), Binding::to(&model, Y))));
    model.set_x(-1.0);
    model.set_y(2.0);
    assert_eq!((widget.text(), widget.width()), ("1 2".into(), 5.0));
    model.set_x(3.0);
    assert_eq!((widget.text(), widget.width()), ("3 2".into(), 0.0));
}

#[test]
fn a_one_time_input_is_read_once_for_each_source_and_each_target() {
    let (first, second, reads) = (Model::at(1.0), Model::at(2.0), Log::new());
    let count = reads.on_call(());
    let once = Binding::context(X).map(move |x| (count(), x).1).one_time();
    let style = Style::builder().bind(TEXT, pair(once, Binding::context(Y)));
    let (widget, other) = (styled(style.clone()), styled(style));
    widget.set_data_context(&first);
    first.set_x(5.0);
    first.set_y(6.0);
    other.set_data_context(&first);
    assert_eq!((widget.text(), other.text(), reads.take().len()), ("1 6".into(), "5 6".into(), 2));
    widget.set_data_context(&second);
    assert_eq!(widget.text(), "2 0");
}

#[test]
fn a_one_time_input_does_not_keep_an_ancestor_alive() {
    let parent = Widget::new();
    parent.set_data_context(&parent);
    let child: Widget = child_of(&parent);
    let inputs = (Binding::<Widget>::path("").one_time(), Binding::itself(HEIGHT));
    child.bind(WIDTH, Binding::combine(inputs, |(parent, height)| parent.height() + height)).unwrap();
    parent.set_height(1.0);
    child.set_height(2.0);
    assert_eq!(child.width(), 3.0);
    let weak = parent.downgrade();
    drop((parent, child));
    assert!(weak.upgrade().is_none());
}

fn when_x_was(x: f64) -> Trigger {
    Trigger::new(Condition::binding_equals(Binding::context(X).one_time(), x))
}

#[test]
fn a_one_time_condition_is_read_once_for_each_source_while_its_neighbours_follow() {
    let style = Style::builder().trigger(when_x_was(1.0).and_when(HOVERED, true).set(WIDTH, 5.0)).build().unwrap();
    let (widget, model) = (Widget::new(), Model::at(1.0));
    widget.set_style(Some(style.clone()));
    widget.set_data_context(&model);
    model.set_x(2.0);
    widget.set_is_hovered(true);
    assert_eq!(widget.width(), 5.0);
    widget.set_style(None);
    widget.set_style(Some(style));
    assert_eq!(widget.width(), 0.0, "a style that is put on again reads again");
    widget.set_data_context(&Model::at(1.0));
    assert_eq!(widget.width(), 5.0);
}

#[test]
fn a_templates_one_time_condition_is_read_once() {
    let trigger = when_x_was(1.0).on_part("face", |face| face.set(WIDTH, 5.0));
    let (widget, model) = (Widget::new(), Model::at(1.0));
    widget.set_data_context(&model);
    widget.set_template(Some(ControlTemplate::for_class::<Widget>(part("face")).trigger(trigger).build().unwrap()));
    model.set_x(2.0);
    assert_eq!(widget.template_part::<Widget>("face").unwrap().width(), 5.0);
}

#[test]
fn a_one_time_condition_waits_for_what_its_own_style_binds() {
    let model = Model::at(1.0);
    let trigger = Trigger::new(Condition::binding_equals(Binding::itself(HEIGHT).one_time(), 1.0)).set(WIDTH, 5.0);
    let style = Style::builder()
        .trigger(trigger)
        .bind(HEIGHT, Binding::itself(FONT_SIZE))
        .bind(FONT_SIZE, Binding::to(&model, X));
    assert_eq!(styled(style).width(), 5.0);
}
