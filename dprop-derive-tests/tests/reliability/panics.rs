//! A panic in user code reaches the caller, and takes nothing else with it.

use dprop::prelude::*;

use crate::support::{Calls, Interlude, Node, assert_gives_up, give_up, log_of, seconds, style_setting};

fn giving_up_once() -> Interlude {
    let interlude = Interlude::default();
    interlude.plan(give_up);
    interlude
}

#[test]
fn an_observer_that_panics_does_not_keep_the_change_from_the_others() {
    let node = Node::new();
    node.observe(Node::A_PROPERTY, |_| give_up()).detach();
    let heard = log_of(&node, Node::A_PROPERTY);
    assert_gives_up(|| node.set_a(1.0));
    assert_eq!(heard.take(), [(0.0, 1.0)]);
}

#[test]
fn a_predicate_that_panics_does_not_disable_the_triggers_after_it() {
    let (node, once) = (Node::new(), giving_up_once());
    let first = Trigger::new(Condition::matches(Node::B_PROPERTY, move |_| once.run(false)));
    let second = Trigger::when(Node::IS_ON_PROPERTY, true).set(Node::A_PROPERTY, 1.0);
    assert_gives_up(|| node.set_style(Some(Style::builder().trigger(first).trigger(second).build().unwrap())));
    node.set_is_on(true);
    assert_eq!(node.a(), 1.0);
}

#[test]
fn a_converter_that_panics_on_its_first_run_does_not_freeze_the_property() {
    let (node, once) = (Node::new(), giving_up_once());
    let style = Style::builder().bind(Node::A_PROPERTY, Binding::itself(Node::B_PROPERTY).map(move |b| once.run(b)));
    assert_gives_up(|| node.set_style(Some(style.build().unwrap())));
    node.set_a(5.0);
    node.clear(Node::A_PROPERTY);
    assert_eq!(node.a(), 0.0);
}

#[test]
fn a_default_that_panics_while_a_style_applies_does_not_leave_the_old_style_on() {
    let node = Node::new();
    node.set_style(style_setting(Node::A_PROPERTY, 2.0));
    node.interlude().plan(give_up);
    assert_gives_up(|| {
        node.set_style(style_setting(Node::MADE_PROPERTY, 5.0));
        node.default_value(Node::MADE_PROPERTY)
    });
    assert_eq!((node.a(), node.made()), (0.0, 5.0));
}

#[test]
fn a_completion_callback_that_panics_does_not_cancel_the_others() {
    let (node, calls) = (Node::new(), Calls::default());
    let (playback, count) = (node.animate(Node::A_PROPERTY, Animation::new(seconds(1))).unwrap(), calls.counting());
    playback.on_completed(give_up);
    playback.on_completed(move || count(()));
    assert_gives_up(|| Clock::current().advance(seconds(1)));
    assert_eq!(calls.take(), 1);
}
