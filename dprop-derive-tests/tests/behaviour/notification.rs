//! Who is told of a change, when and how often.

use std::cell::Cell;

use crate::support::*;

#[dependency_object]
struct Note {
    #[property(eq = |a, b| a.eq_ignore_ascii_case(b), into)]
    word: String,
    #[property]
    pitch: f32,
}

#[test]
fn nobody_is_told_unless_the_effective_value_differs() {
    let range = Range::new();
    range.set_value(5.0);
    range.set_text("same");
    let changes = watch_all(&range);
    range.set_value(6.0);
    range.set_text("same");
    range.set_height(0.0);
    range.clear(HEIGHT);
    range.coerce(VALUE);
    assert!(changes.take().is_empty());
}

#[test]
fn eq_decides_what_differs_and_nan_equals_nan() {
    let note = Note::new();
    let changes = watch_all(&note);
    for word in ["do", "DO"] {
        note.set_word(word);
    }
    for pitch in [f32::NAN, -f32::NAN] {
        note.set_pitch(pitch);
    }
    assert_eq!(changes.take(), ["word", "pitch"]);
}

#[test]
fn a_subscription_ends_when_dropped_and_leaves_the_others() {
    let (model, log) = (Model::new(), Log::new());
    let subscribe = |index| {
        let call = log.on_call(index);
        (index, model.observe(X, move |_| call()))
    };
    let mut subscriptions: Vec<_> = (0..8).map(subscribe).collect();
    subscriptions.retain(|(index, _)| index % 3 == 0);
    model.set_x(1.0);
    subscriptions.clear();
    model.set_x(2.0);
    assert_eq!(log.take(), [0, 3, 6]);
}

#[test]
fn a_subscription_does_not_keep_its_object() {
    let model = Model::new();
    let (weak, _subscription) = (model.downgrade(), model.observe_with(X, |_, _| {}));
    drop(model);
    assert_eq!(weak.upgrade(), None);
}

#[test]
fn one_observer_can_watch_all_properties_and_sees_no_bookkeeping() {
    let (widget, log) = (Widget::new(), Log::new());
    let sink = log.clone();
    let _all = widget.observe_all(move |object, property, change| {
        sink.push(format!("{} {property}: {:?} -> {:?}", object.class(), change.old, change.new));
    });
    widget.set_text("hi");
    Grid::set_row(&widget, 2);
    widget.resources().insert("gap", 1.0);
    assert_eq!(log.take(), [r#"Widget Widget.text: "" -> "hi""#, "Widget Grid.row: 0 -> 2"]);
}

#[test]
fn a_write_inside_a_callback_has_settled_when_it_returns() {
    let (model, widget, log) = (Model::new(), Widget::new(), Log::new());
    let child: Widget = child_of(&widget);
    widget.bind(FONT_SIZE, Binding::to(&model, Y).map(|y| y + 1.0)).unwrap();
    let (changes, sink) = (watch(&child, FONT_SIZE), log.clone());
    let _writer = model.observe_with(X, move |model, _| {
        model.set_y(19.0);
        sink.push((child.font_size(), changes.take()));
    });
    model.set_x(1.0);
    assert_eq!(log.take(), [(20.0, vec![(1.0, 20.0)])]);
}

#[test]
fn no_listener_gets_an_older_event_after_a_newer_one() {
    let model = Model::new();
    let before = watch(&model, X);
    let _capper = model.observe_with(X, |model, change| model.set_x(change.new.min(5.0)));
    let after = watch(&model, X);
    model.set_x(9.0);
    assert_eq!((before.take(), after.take()), (vec![(0.0, 9.0), (9.0, 5.0)], vec![(0.0, 5.0)]));
}

#[test]
fn a_change_that_a_callback_undoes_never_reaches_later_listeners() {
    let model = Model::new();
    let _veto = model.observe_with(X, |model, _| model.clear(X));
    let after = watch(&model, X);
    model.set_x(9.0);
    assert_eq!((model.x(), after.take()), (0.0, vec![]));
}

#[test]
fn an_observer_added_in_a_callback_hears_only_of_later_changes() {
    let (model, added) = (Model::new(), Log::new());
    let sink = added.clone();
    let adder = model.observe_with(X, move |model, _| sink.push(watch(model, X)));
    model.set_x(1.0);
    drop(adder);
    model.set_x(2.0);
    assert_eq!(added.take()[0].take(), [(1.0, 2.0)]);
}

#[test]
fn an_observer_removed_in_a_callback_is_not_called_any_more() {
    let (model, log, later) = (Model::new(), Log::new(), Rc::new(Cell::new(None)));
    let (slot, call) = (later.clone(), log.on_call(()));
    let _remover = model.observe(X, move |_| slot.set(None));
    later.set(Some(model.observe(X, move |_| call())));
    model.set_x(1.0);
    assert!(log.take().is_empty());
}

#[test]
fn a_callback_may_detach_and_so_drop_its_own_object() {
    let root = Widget::new();
    let (child, sibling): (Widget, Widget) = (child_of(&root), child_of(&root));
    let detach = |child: &Widget, _: &Change<f64>| _ = child.parent().map(|parent| parent.remove_child(child));
    child.observe_with(FONT_SIZE, detach).detach();
    let (weak, changes) = (child.downgrade(), watch(&sibling, FONT_SIZE));
    drop(child);
    root.set_font_size(20.0);
    assert_eq!((weak.upgrade(), changes.take()), (None, vec![(12.0, 20.0)]));
}

#[test]
fn after_a_callback_panics_every_object_stays_usable() {
    let root = Widget::new();
    let changes = watch(&child_of::<Widget>(&root), FONT_SIZE);
    let faulty = root.observe(FONT_SIZE, |_| panic!("out of ink"));
    assert_eq!(panic_message(|| root.set_font_size(20.0)), "out of ink");
    drop(faulty);
    root.set_font_size(30.0);
    assert_eq!(changes.take(), [(12.0, 20.0), (20.0, 30.0)]);
}
