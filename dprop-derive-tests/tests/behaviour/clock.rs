//! The clock, and callbacks in the middle of a tick.

use std::time::Duration;

use dprop::{Playback, PlaybackState};

use crate::support::*;

/// A widget whose height counts the seconds, up to 8.
fn counting() -> (Widget, Playback) {
    let widget = Widget::new();
    let playback = widget.animate(HEIGHT, glide(0.0, 8.0, 8.0)).unwrap();
    (widget, playback)
}

#[test]
fn the_clock_is_running_only_while_an_animation_needs_it() {
    let clock = Clock::current();
    assert!(!clock.is_running());
    let (_widget, playback) = counting();
    assert!(clock.is_running());
    playback.pause();
    assert!(!clock.is_running());
    playback.resume();
    advance(7.0);
    assert!(clock.is_running());
    advance(1.0);
    assert!(!clock.is_running());
}

#[test]
fn the_waker_is_called_when_an_animation_starts_to_need_the_clock() {
    let wakes = Log::new();
    Clock::current().set_waker(wakes.on_call("first"));
    Widget::new().animate(HEIGHT, glide(0.0, 1.0, 0.0)).unwrap();
    assert!(wakes.take().is_empty());
    let (_widget, playback) = counting();
    Clock::current().set_waker(wakes.on_call("second"));
    playback.pause();
    advance(1.0);
    assert_eq!(wakes.take(), ["first", "second"]);
    playback.resume();
    assert_eq!(wakes.take(), ["second"]);
}

#[test]
fn a_dropped_target_ends_its_animations() {
    let (widget, playback) = counting();
    drop(widget);
    assert_eq!((playback.state(), Clock::current().is_running()), (PlaybackState::Stopped, false));
}

#[test]
fn small_steps_add_up_exactly() {
    let (widget, playback) = counting();
    (0..80).for_each(|_| Clock::current().advance(Duration::from_millis(100)));
    assert_eq!((widget.height(), playback.state()), (8.0, PlaybackState::Holding));
}

#[test]
fn a_huge_step_ends_what_can_end_and_keeps_the_rest_in_range() {
    let (widget, playback) = counting();
    widget.animate(WIDTH, glide(0.0, 1.0, 0.3).auto_reverse().repeat_forever()).unwrap();
    Clock::current().advance(Duration::MAX);
    assert_eq!((widget.height(), playback.elapsed()), (8.0, secs(8.0)));
    assert!((0.0..=1.0).contains(&widget.width()));
}

#[test]
fn no_callback_sees_one_animation_ahead_of_another() {
    for count in [2, 1500] {
        let (widgets, seen): (Vec<_>, _) = ((0..count).map(|_| counting().0).collect(), Log::new());
        let (last, sink) = (widgets[count - 1].clone(), seen.clone());
        widgets[0].observe(HEIGHT, move |change| sink.push((change.new, last.height()))).detach();
        advance(1.0);
        assert_eq!(seen.take(), [(1.0, 1.0)], "among {count}");
    }
}

#[test]
fn an_animation_that_a_callback_begins_starts_from_zero() {
    let (widget, _) = counting();
    let begin = widget.observe_with(HEIGHT, |widget, _| drop(widget.animate(WIDTH, glide(10.0, 18.0, 8.0))));
    advance(3.0);
    drop(begin);
    assert_eq!(each_second(&widget, WIDTH, 1), [10.0, 11.0]);
}

#[test]
fn a_callback_may_stop_its_own_animation_and_others() {
    let ((first, own), (second, other)) = (counting(), counting());
    first.observe(HEIGHT, move |_| [&own, &other].into_iter().for_each(Playback::stop)).detach();
    let changes = watch(&second, HEIGHT);
    advance(1.0);
    assert_eq!((first.height(), second.height(), changes.take()), (0.0, 0.0, vec![]));
    assert!(!Clock::current().is_running());
}

#[test]
fn a_callback_may_replace_the_animation_that_called_it() {
    let (widget, playback) = counting();
    let turn_back = move |widget: &Widget, change: &Change<f64>| {
        if change.new == 2.0 && playback.state() == PlaybackState::Running {
            widget.animate(HEIGHT, Animation::new(secs(2.0)).to(0.0)).unwrap();
        }
    };
    widget.observe_with(HEIGHT, turn_back).detach();
    assert_eq!(each_second(&widget, HEIGHT, 5), [0.0, 1.0, 2.0, 1.0, 0.0, 0.0]);
}

#[test]
fn time_that_a_callback_adds_goes_to_the_next_tick() {
    let (widget, _) = counting();
    let hurry = widget.observe(HEIGHT, |_| advance(2.0));
    advance(1.0);
    drop(hurry);
    assert_eq!(each_second(&widget, HEIGHT, 2), [1.0, 4.0, 5.0]);
}

#[test]
fn the_clock_goes_on_after_a_callback_panics() {
    let ((first, _), (second, _)) = (counting(), counting());
    let faulty = first.observe(HEIGHT, |_| panic!("out of ink"));
    assert_eq!(panic_message(|| advance(1.0)), "out of ink");
    drop(faulty);
    assert_eq!(each_second(&second, HEIGHT, 1), [1.0, 2.0]);
}

#[test]
fn the_waker_is_called_for_each_new_target_of_a_running_animation() {
    let (widgets, wakes): (Vec<_>, _) = ((0..50).map(|_| counting().0).collect(), Log::new());
    Clock::current().set_waker(wakes.on_call(()));
    advance(2.0);
    widgets.iter().for_each(|widget| drop(widget.animate(HEIGHT, Animation::new(secs(2.0)).to(0.0)).unwrap()));
    assert_eq!(wakes.take().len(), 51);
    advance(1.0);
    assert!(widgets.iter().all(|widget| widget.height() == 1.0));
    advance(1.0);
    assert!(!Clock::current().is_running());
}
