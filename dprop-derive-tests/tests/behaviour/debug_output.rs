//! What `Debug` shows of the things that are no objects.

use dprop::registry::PropertyBuilder;
use dprop::{Dispatcher, Flags, InvalidationQueue, Key, KeyFrames, Metadata, Notifier, Origin};

use crate::support::*;

#[track_caller]
fn assert_shows(thing: impl std::fmt::Debug, words: &[&str]) {
    assert_mentions(format!("{thing:?}"), words);
}

#[test]
fn the_engines_types_show_their_state() {
    let model = Model::new();
    assert_shows(model.observe(X, |_| {}), &["Subscription"]);
    assert_shows(Dispatcher::current(), &["Dispatcher", "ThreadId"]);
    assert_shows(model.remote(), &["Remote", "ThreadId"]);
    assert_shows(model.remote().post(|_| ()), &["is_ready: false"]);
    assert_shows(InvalidationQueue::current(), &["is_empty: true"]);
    assert_shows(PropertyBuilder::<f64>::new("glow"), &["glow"]);
    assert_shows(Metadata::<Model, f64>::new().flags(Flags::JOURNAL), &["JOURNAL"]);
}

#[test]
fn styles_templates_and_bindings_show_what_they_say() {
    let trigger = Trigger::when(HOVERED, true).set(WIDTH, 1.0).set_resource(X, "gap").bind(Y, Binding::itself(X));
    assert_shows(trigger, &["is_hovered = true", "Widget.width = 1.0", "resource \"gap\"", "binding to `x`"]);
    assert_shows(style_setting(WIDTH, 1.0), &["style for Element"]);
    assert_shows(DataTemplate::builder(part("face")).name("row").build(), &["data template \"row\""]);
    assert_shows((Key::<f64>::new("gap"), dictionary("accent", 1.0)), &["Key(\"gap\")", "accent"]);
    assert_shows((Binding::<f64>::path(""), Origin::itself()), &["binding to the data context", "itself"]);
    assert_shows(Notifier::new(), &["Notifier"]);
}

#[test]
fn animations_show_their_timing_and_state() {
    let (widget, animation) = (Widget::new(), glide(0.0, 1.0, 2.0).speed(0.5));
    assert_shows(animation.clone(), &["speed: 0.5"]);
    assert_shows(KeyFrames::new().discrete(secs(1.0), 1).clone(), &["len: 1"]);
    assert_shows(Storyboard::new().child(Storyboard::new()), &["children: 1"]);
    assert_shows((widget.animate(X, animation), Clock::current()), &["state: Running", "is_running: true"]);
}
