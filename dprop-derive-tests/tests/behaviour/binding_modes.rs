//! Which way values go along a binding, and when.

use dprop::{BindingStatus, UpdateSource};

use crate::support::*;

const TITLE: Property<String> = Model::TITLE_PROPERTY;
const CARET: Property<f64> = TextBox::CARET_PROPERTY;

/// A model whose `x` is 1, and a widget whose height is bound to that.
fn pair<W>(mode: impl FnOnce(Binding<f64>) -> Binding<f64, W>) -> (Model, Widget) {
    let (model, widget) = (Model::at(1.0), Widget::new());
    widget.bind(HEIGHT, mode(Binding::to(&model, X))).unwrap();
    (model, widget)
}

#[test]
fn set_removes_a_one_way_binding_and_set_current_does_not() {
    let (model, widget) = pair(Binding::one_way);
    widget.set_current(HEIGHT, 5.0);
    assert_eq!((widget.height(), model.x()), (5.0, 1.0));
    model.set_x(2.0);
    assert_eq!((sourced(&widget, HEIGHT), widget.local_value(HEIGHT)), ((2.0, ValueSource::Local), None));
    widget.set_height(6.0);
    model.set_x(3.0);
    assert_eq!((widget.height(), widget.binding_status(HEIGHT)), (6.0, None));
}

#[test]
fn a_binding_in_a_style_is_only_hidden_by_a_local_value() {
    let model = Model::at(1.0);
    let widget = styled(Style::builder().bind(HEIGHT, Binding::to(&model, X)));
    widget.set_height(5.0);
    model.set_x(2.0);
    widget.clear(HEIGHT);
    assert_eq!(sourced(&widget, HEIGHT), (2.0, ValueSource::Style));
}

#[test]
fn a_two_way_binding_passes_on_set_and_set_current_until_it_is_cleared() {
    let (model, widget) = pair(Binding::two_way);
    let (writes, changes) = (watch(&model, X), watch(&widget, HEIGHT));
    widget.set_height(2.0);
    widget.set_current(HEIGHT, 3.0);
    assert_eq!(model.local_value(X), Some(3.0));
    model.set_x(4.0);
    widget.clear(HEIGHT);
    widget.set_height(5.0);
    assert_eq!(writes.take(), [(1.0, 2.0), (2.0, 3.0), (3.0, 4.0)]);
    assert_eq!(changes.take(), [(1.0, 2.0), (2.0, 3.0), (3.0, 4.0), (4.0, 0.0), (0.0, 5.0)]);
}

#[test]
fn a_two_way_binding_in_a_style_takes_writes_and_keeps_its_rank() {
    let model = Model::new();
    let widget = styled(Style::builder().bind(HEIGHT, Binding::to(&model, X).two_way()));
    widget.set_height(5.0);
    assert_eq!((sourced(&widget, HEIGHT), model.x()), ((5.0, ValueSource::Style), 5.0));
}

#[test]
fn a_write_travels_back_along_a_chain_and_out_to_other_targets() {
    let ((model, first), second, sibling) = (pair(Binding::two_way), Widget::new(), Widget::new());
    second.bind(HEIGHT, Binding::to(&first, HEIGHT).two_way()).unwrap();
    sibling.bind(HEIGHT, Binding::to(&model, X).two_way()).unwrap();
    second.set_height(5.0);
    assert_eq!([model.x(), first.height(), sibling.height()], [5.0; 3]);
}

#[test]
fn a_source_that_answers_a_write_in_a_callback_has_the_last_word() {
    let (model, widget) = pair(Binding::two_way);
    model.observe_with(X, |model, change| model.set_x(change.new.min(3.0))).detach();
    widget.set_height(5.0);
    assert_eq!((model.x(), widget.height()), (3.0, 3.0));
}

#[test]
fn a_write_that_the_source_refuses_is_an_error_and_never_a_panic() {
    let (model, widget, diagnostics) = (Model::new(), Widget::new(), Diagnostics::capture());
    widget.bind(HEIGHT, Binding::to(&model, Model::PERCENT_PROPERTY).two_way()).unwrap();
    let changes = watch(&widget, HEIGHT);
    assert_error(widget.try_set_height(200.0), ErrorKind::Source, &["Widget.height", "Model.percent", "200.0"]);
    widget.set_height(300.0);
    diagnostics.assert_one(ErrorKind::Source, &["300.0"]);
    assert!(matches!(widget.binding_status(HEIGHT), Some(BindingStatus::Failed(_))) && changes.take().is_empty());
    assert_mentions(widget.explain(HEIGHT), &["refused 300.0"]);
    model.set_percent(50.0);
    assert_eq!((widget.height(), widget.binding_status(HEIGHT)), (50.0, Some(BindingStatus::Active)));
}

#[test]
fn a_value_that_the_target_refuses_shows_in_the_status() {
    let (model, widget, diagnostics) = (Model::at(-1.0), Widget::new(), Diagnostics::capture());
    widget.bind(WIDTH, Binding::to(&model, X).two_way()).unwrap();
    diagnostics.assert_one(ErrorKind::Invalid, &["Widget.width", "-1.0"]);
    assert!(matches!(widget.binding_status(WIDTH), Some(BindingStatus::Failed(_))));
    assert_eq!((widget.width(), model.x()), (0.0, -1.0));
}

#[test]
fn an_animated_value_is_never_written_back() {
    let (model, widget) = pair(Binding::two_way);
    widget.animate(HEIGHT, glide(5.0, 9.0, 1.0)).unwrap();
    advance(1.0);
    assert_eq!(model.x(), 1.0);
    widget.set_height(2.0);
    assert_eq!((model.x(), widget.height()), (2.0, 9.0));
}

#[test]
fn a_property_may_bind_two_way_by_default_unless_there_is_no_way_back() {
    let (model, _diagnostics) = (Model::at(1.0), Diagnostics::capture());
    let [default, one_way, mapped] = [(); 3].map(|()| TextBox::new());
    default.bind(CARET, Binding::to(&model, X)).unwrap();
    one_way.bind(CARET, Binding::to(&model, X).one_way()).unwrap();
    mapped.bind(CARET, Binding::to(&model, X).map(|x| x + 1.0)).unwrap();
    default.set_caret(2.0);
    one_way.set_caret(8.0);
    mapped.set_caret(9.0);
    assert_eq!((model.x(), one_way.binding_status(CARET), mapped.binding_status(CARET)), (2.0, None, None));
}

#[test]
fn a_text_path_cannot_write_to_a_read_only_property() {
    let widget = Widget::new();
    widget.bind(HOVERED, Binding::path_from(dprop::Origin::itself(), "IsFocused").two_way()).unwrap();
    assert_error(widget.try_set_is_hovered(true), ErrorKind::Source, &["Widget.is_focused", "read-only"]);
    assert_eq!((widget.is_hovered(), widget.is_focused()), (false, false));
}

#[test]
fn a_binding_that_cannot_work_is_refused_and_changes_nothing() {
    let (widget, serial) = (Widget::new(), Widget::SERIAL_PROPERTY);
    widget.set_serial(1.0);
    assert_error(widget.bind(serial, Binding::itself(WIDTH)), ErrorKind::Prohibited, &["serial", "not_data_bindable"]);
    assert_error(widget.bind(WIDTH, Binding::path("").two_way()), ErrorKind::Argument, &["Widget.width", "write to"]);
    assert_eq!((widget.local_value(serial), widget.value_source(WIDTH)), (Some(1.0), ValueSource::Default));
}

#[test]
fn a_one_time_binding_reads_again_only_for_another_context_or_none() {
    let (model, widget) = (Model::at(1.0), Widget::new());
    widget.set_data_context(&model);
    widget.bind(HEIGHT, Binding::context(X).one_time()).unwrap();
    let changes = watch(&widget, HEIGHT);
    model.set_x(2.0);
    widget.set_data_context(&model);
    widget.move_to(&Widget::new(), None).unwrap();
    widget.set_data_context(&Model::at(3.0));
    widget.set_data_context(DataContext::NONE);
    assert_eq!(changes.take(), [(1.0, 3.0), (3.0, 0.0)]);
}

#[test]
fn a_one_time_binding_falls_back_when_its_object_is_dropped() {
    let (model, widget) = pair(Binding::one_time);
    model.set_x(2.0);
    assert_eq!(widget.height(), 1.0);
    drop(model);
    assert_eq!(widget.height(), 0.0);
}

#[test]
fn a_one_way_to_source_binding_writes_to_each_new_source_and_never_reads() {
    let (first, second, widget) = (Model::at(1.0), Model::at(2.0), Widget::new());
    widget.set_height(5.0);
    widget.set_data_context(&first);
    widget.bind(HEIGHT, Binding::context(X).one_way_to_source()).unwrap();
    assert_eq!(first.x(), 5.0);
    first.set_x(6.0);
    assert_eq!(widget.height(), 5.0);
    widget.set_height(7.0);
    widget.set_data_context(&second);
    assert_eq!([first.x(), second.x(), widget.height()], [7.0; 3]);
}

#[test]
fn a_property_may_wait_for_the_loss_of_focus_and_a_binding_may_overrule_it() {
    let (model, waiting, eager) = (Model::new(), TextBox::new(), TextBox::new());
    waiting.bind(TextBox::INPUT_PROPERTY, Binding::to(&model, TITLE)).unwrap();
    eager
        .bind(TextBox::INPUT_PROPERTY, Binding::to(&model, TITLE).update_source(UpdateSource::PropertyChanged))
        .unwrap();
    let writes = watch(&model, TITLE);
    waiting.set_input("a");
    waiting.set_input("ab");
    assert_mentions(waiting.explain(TextBox::INPUT_PROPERTY), &["\"ab\"", "not sent yet"]);
    assert!(writes.take().is_empty());
    waiting.notify_focus_lost();
    eager.set_input("c");
    waiting.notify_focus_lost();
    assert_eq!(writes.take(), [("".into(), "ab".into()), ("ab".into(), "c".into())]);
}

#[test]
fn an_explicit_binding_writes_only_when_asked() {
    let (model, widget) = pair(|binding| binding.two_way().update_source(UpdateSource::Explicit));
    widget.set_height(2.0);
    widget.notify_focus_lost();
    assert_eq!((widget.height(), model.x()), (2.0, 1.0));
    widget.update_source(HEIGHT).unwrap();
    assert_eq!(model.x(), 2.0);
}

#[test]
fn a_waiting_value_is_outdated_by_the_source_and_never_goes_to_another_context() {
    let (first, second, widget) = (Model::at(1.0), Model::at(3.0), Widget::new());
    widget.set_data_context(&first);
    widget.bind(HEIGHT, Binding::context(X).two_way().update_source(UpdateSource::Explicit)).unwrap();
    widget.set_height(2.0);
    first.set_x(3.0);
    assert_eq!(widget.height(), 3.0);
    widget.set_height(4.0);
    widget.set_data_context(&second);
    widget.update_source(HEIGHT).unwrap();
    assert_eq!([first.x(), second.x(), widget.height()], [3.0; 3]);
}

#[test]
fn update_source_says_why_a_value_does_not_arrive() {
    let (model, widget) = pair(Binding::one_way);
    assert_error(widget.update_source(HEIGHT), ErrorKind::NotFound, &["Widget.height", "no binding that writes"]);
    let explicit = Binding::to(&model, Model::PERCENT_PROPERTY).two_way().update_source(UpdateSource::Explicit);
    widget.bind(HEIGHT, explicit).unwrap();
    widget.set_height(200.0);
    assert_error(widget.update_source(HEIGHT), ErrorKind::Source, &["Model.percent", "200.0"]);
}

#[test]
fn update_source_is_an_error_while_there_is_no_source() {
    let widget = Widget::new();
    widget.bind(HEIGHT, Binding::context(X).two_way().update_source(UpdateSource::Explicit)).unwrap();
    widget.set_height(2.0);
    assert_mentions(widget.update_source(HEIGHT).unwrap_err(), &["Widget.height"]);
}

#[test]
fn a_binding_to_a_read_only_property_is_one_way_whatever_the_default() {
    let (model, text_box) = (Model::at(1.0), TextBox::new());
    text_box.bind(CARET, Binding::to(&model, X.as_read_only())).unwrap();
    text_box.set_caret(2.0);
    assert_eq!((model.x(), text_box.binding_status(CARET)), (1.0, None));
}

#[test]
fn a_hidden_binding_does_not_write_to_its_source() {
    let (model, widget) = (Model::at(1.0), Widget::new());
    widget.set_height(5.0);
    let binding = Binding::to(&model, X).one_way_to_source();
    widget.set_style(Some(Style::builder().bind(HEIGHT, binding).build().unwrap()));
    assert_eq!(model.x(), 1.0);
}

#[test]
fn a_one_way_to_source_binding_does_not_send_an_animated_value() {
    let (model, widget) = (Model::at(1.0), Widget::new());
    widget.set_height(2.0);
    widget.animate(HEIGHT, glide(9.0, 9.0, 1.0)).unwrap();
    widget.bind(HEIGHT, Binding::to(&model, X).one_way_to_source()).unwrap();
    widget.stop_animations(HEIGHT);
    assert_eq!((model.x(), widget.height()), (2.0, 2.0));
}
