//! A tick of the clock allocates nothing for an `f64`.

use std::cell::Cell;
use std::rc::Rc;
use std::time::Duration;

use dprop::prelude::*;
use dprop::{Handoff, KeyFrames};

use crate::classes::Widget;
use crate::counting::allocations;

const MANY: usize = 10_000;

/// Goes up by one with each tick.
fn ramp() -> Animation<f64> {
    Animation::new(Duration::from_secs(1024)).from(0.0).to(1024.0)
}

/// Ticks sixteen times in all.
fn allocations_of_ticks() -> usize {
    let clock = Clock::current();
    allocations(12, |_| clock.advance(Duration::from_secs(1)))
}

fn widgets(count: usize, prepare: impl Fn(&Widget)) -> Vec<Widget> {
    (0..count).map(|_| Widget::new()).inspect(prepare).collect()
}

#[test]
fn animated_elements_tick_without_allocating() {
    for count in [1, MANY] {
        let all = widgets(count, |widget| drop(widget.animate(Widget::WIDTH_PROPERTY, ramp()).unwrap()));
        assert_eq!(allocations_of_ticks(), 0, "{count} elements");
        assert!(all.iter().all(|widget| widget.width() == 16.0));
    }
}

#[test]
fn one_storyboard_over_many_elements_ticks_without_allocating() {
    let all = widgets(MANY, |_| {});
    let add =
        |storyboard: Storyboard, widget: &Widget| storyboard.animate_object(widget, Widget::WIDTH_PROPERTY, ramp());
    all.iter().fold(Storyboard::new(), add).begin(&all[0]).unwrap();
    assert_eq!(allocations_of_ticks(), 0);
    assert!(all.iter().all(|widget| widget.width() == 16.0));
}

#[test]
fn coerced_and_composed_key_frames_tick_without_allocating() {
    let widget = Widget::new();
    widget.animate(Widget::GAP_PROPERTY, ramp()).unwrap();
    let frames = Animation::key_frames(KeyFrames::new().discrete(Duration::ZERO, -8.0)).additive();
    widget.animate_with(Widget::GAP_PROPERTY, frames, Handoff::Compose).unwrap();
    assert_eq!((allocations_of_ticks(), widget.gap()), (0, 8.0));
}

#[test]
fn an_observed_animation_ticks_without_allocating() {
    for count in [1, MANY] {
        let calls = Rc::new(Cell::new(0));
        let _all = widgets(count, |widget| {
            let calls = calls.clone();
            widget.observe(Widget::WIDTH_PROPERTY, move |_| calls.set(calls.get() + 1)).detach();
            widget.animate(Widget::WIDTH_PROPERTY, ramp()).unwrap();
        });
        assert_eq!((allocations_of_ticks(), calls.get()), (0, 16 * count));
    }
}

/// Animates the font size of one element, which `follow` makes others take.
fn assert_followers_allocate_nothing(count: usize, follow: impl Fn(&Widget, &Widget)) {
    let leader = Widget::new();
    let followers = widgets(count, |follower| follow(&leader, follower));
    leader.animate(Widget::FONT_SIZE_PROPERTY, ramp()).unwrap();
    assert_eq!(allocations_of_ticks(), 0);
    assert!(followers.iter().all(|follower| follower.font_size() == 16.0));
}

fn inherit(leader: &Widget, follower: &Widget) {
    leader.add_child(follower).unwrap();
}

fn bind(leader: &Widget, follower: &Widget) {
    follower.bind(Widget::FONT_SIZE_PROPERTY, Binding::to(leader, Widget::FONT_SIZE_PROPERTY)).unwrap();
}

#[test]
fn an_inherited_animation_ticks_without_allocating() {
    assert_followers_allocate_nothing(10, inherit);
}

#[test]
fn an_animation_that_many_inherit_ticks_without_allocating() {
    assert_followers_allocate_nothing(MANY, inherit);
}

#[test]
fn an_animation_inherited_through_many_that_pass_on_values_of_their_own_ticks_without_allocating() {
    assert_followers_allocate_nothing(200, |leader, follower| {
        let between = Widget::new();
        between.set_font("mono".to_owned());
        inherit(leader, &between);
        inherit(&between, follower);
    });
}

#[test]
fn a_bound_animation_ticks_without_allocating() {
    assert_followers_allocate_nothing(10, bind);
}

#[test]
fn an_animation_that_many_are_bound_to_ticks_without_allocating() {
    assert_followers_allocate_nothing(MANY, bind);
}

#[test]
fn an_animation_that_a_trigger_tests_ticks_without_allocating() {
    let wide = Trigger::new(Condition::matches(Widget::WIDTH_PROPERTY, |width| *width > 1.0));
    let widget = Widget::new();
    widget.set_style(Some(Style::builder().trigger(wide.set(Widget::IS_HOT_PROPERTY, true)).build().unwrap()));
    widget.animate(Widget::WIDTH_PROPERTY, ramp()).unwrap();
    assert_eq!((allocations_of_ticks(), widget.is_hot()), (0, true));
}
