//! The value of one animation over time, and what happens when another begins.

use dprop::{Curve, Easing, Fill, Handoff, KeyFrames, PlaybackState};

use crate::support::*;

fn lasting(seconds: f64) -> Animation<f64> {
    Animation::new(secs(seconds))
}

/// Plays it over a base value of 10. `expected` has its value at the start and after each second.
#[track_caller]
fn assert_plays(animation: Animation<f64>, expected: &[f64]) {
    let widget = Widget::new();
    widget.set_height(10.0);
    widget.animate(HEIGHT, animation).unwrap();
    assert_eq!(each_second(&widget, HEIGHT, expected.len() - 1), expected);
}

#[test]
fn from_to_and_by_work_in_every_combination() {
    assert_plays(lasting(2.0), &[10.0, 10.0, 10.0]);
    assert_plays(lasting(2.0).from(2.0), &[2.0, 6.0, 10.0]);
    assert_plays(lasting(2.0).to(20.0), &[10.0, 15.0, 20.0]);
    assert_plays(lasting(2.0).by(4.0), &[10.0, 12.0, 14.0]);
    assert_plays(lasting(2.0).from(2.0).to(20.0), &[2.0, 11.0, 20.0]);
    assert_plays(lasting(2.0).from(2.0).by(4.0), &[2.0, 4.0, 6.0]);
    assert_plays(lasting(2.0).to(20.0).by(4.0), &[10.0, 15.0, 20.0]);
    assert_plays(lasting(2.0).from(2.0).to(20.0).by(4.0), &[2.0, 11.0, 20.0]);
}

#[test]
fn additive_adds_the_origin_only_when_both_ends_are_given() {
    assert_plays(glide(2.0, 4.0, 2.0).additive(), &[12.0, 13.0, 14.0]);
    assert_plays(lasting(2.0).from(2.0).by(4.0).additive(), &[12.0, 14.0, 16.0]);
    assert_plays(lasting(2.0).to(20.0).additive(), &[10.0, 15.0, 20.0]);
    assert_plays(lasting(2.0).from(2.0).additive(), &[2.0, 6.0, 10.0]);
}

#[test]
fn the_delay_shows_the_base_value_and_is_not_sped_up() {
    assert_plays(glide(0.0, 4.0, 4.0).delay(secs(2.0)).speed(2.0), &[10.0, 10.0, 0.0, 2.0, 4.0, 4.0]);
}

#[test]
fn at_an_exact_boundary_the_next_repeat_or_the_end_applies() {
    assert_plays(glide(0.0, 2.0, 2.0).repeat(2.0), &[0.0, 1.0, 0.0, 1.0, 2.0, 2.0]);
    assert_plays(glide(0.0, 2.0, 2.0).fill(Fill::Stop), &[0.0, 1.0, 10.0]);
}

#[test]
fn a_repeat_count_may_be_fractional_zero_or_endless() {
    assert_plays(glide(0.0, 2.0, 2.0).repeat(1.5), &[0.0, 1.0, 0.0, 1.0, 1.0]);
    assert_plays(glide(1.0, 2.0, 2.0).repeat(0.0), &[1.0, 1.0]);
    assert_plays(glide(0.0, 2.0, 2.0).repeat_forever(), &[0.0, 1.0, 0.0, 1.0, 0.0, 1.0]);
}

#[test]
fn auto_reverse_plays_back_within_each_repeat() {
    assert_plays(glide(0.0, 2.0, 2.0).auto_reverse().repeat(1.5), &[0.0, 1.0, 2.0, 1.0, 0.0, 1.0, 2.0, 2.0]);
}

#[test]
fn cumulative_adds_the_distance_for_each_earlier_repeat() {
    assert_plays(glide(1.0, 3.0, 2.0).repeat(2.0).cumulative(), &[1.0, 2.0, 3.0, 4.0, 5.0, 5.0]);
}

#[test]
fn a_zero_duration_is_at_its_end_at_once() {
    assert_plays(glide(1.0, 2.0, 0.0), &[2.0, 2.0]);
    assert_plays(glide(1.0, 2.0, 0.0).repeat_forever(), &[2.0, 2.0]);
    assert_plays(glide(1.0, 2.0, 0.0).auto_reverse(), &[1.0]);
    assert_plays(glide(1.0, 2.0, 0.0).fill(Fill::Stop), &[10.0]);
    assert!(!Clock::current().is_running());
}

#[test]
fn easing_shapes_the_progress() {
    assert_plays(glide(0.0, 16.0, 4.0).easing(Easing::In(Curve::Quadratic)), &[0.0, 1.0, 4.0, 9.0, 16.0]);
}

#[test]
fn key_frames_start_from_the_origin_and_go_by_their_times() {
    let frames = KeyFrames::new()
        .eased(secs(6.0), 8.0, Easing::In(Curve::Quadratic))
        .linear(secs(2.0), 20.0)
        .discrete(secs(4.0), 4.0);
    assert_plays(Animation::key_frames(frames), &[10.0, 15.0, 20.0, 20.0, 4.0, 5.0, 8.0, 8.0]);
    assert_plays(Animation::key_frames(KeyFrames::default()), &[10.0]);
}

#[test]
fn key_frames_may_be_additive_cumulative_and_cut_or_padded_by_a_duration() {
    let ramp = || Animation::key_frames(KeyFrames::new().discrete(secs(0.0), 1.0).linear(secs(2.0), 3.0));
    assert_plays(ramp().additive(), &[11.0, 12.0, 13.0]);
    assert_plays(ramp().cumulative().repeat(3.0), &[1.0, 2.0, 4.0, 5.0, 7.0, 8.0, 9.0]);
    assert_plays(ramp().duration(secs(1.0)), &[1.0, 2.0, 2.0]);
    assert_plays(ramp().duration(secs(3.0)).repeat(2.0), &[1.0, 2.0, 3.0, 1.0]);
}

#[test]
fn any_type_takes_discrete_key_frames() {
    let (widget, frames) = (Widget::new(), KeyFrames::new().discrete(secs(1.0), "a".to_owned()));
    widget.animate(TEXT, Animation::key_frames(frames.discrete(secs(2.0), "b".to_owned()))).unwrap();
    assert_eq!(each_second(&widget, TEXT, 2), ["", "a", "b"]);
}

#[test]
fn the_origin_is_the_live_base_value_before_coercion() {
    let range = Range::up_to(10.0);
    range.set_value(40.0);
    range.animate(VALUE, lasting(4.0).to(0.0)).unwrap();
    assert_eq!(each_second(&range, VALUE, 2), [10.0, 10.0, 10.0]);
    range.set_value(8.0);
    assert_eq!((sourced(&range, VALUE), range.base_value(VALUE)), ((4.0, ValueSource::Local), 8.0));
}

#[test]
fn a_held_value_hides_writes_is_coerced_and_gives_way_when_removed() {
    let range = Range::up_to(10.0);
    let playback = range.animate(VALUE, glide(0.0, 20.0, 1.0)).unwrap();
    let changes = watch(&range, VALUE);
    advance(1.0);
    range.set_value(3.0);
    range.set_maximum(50.0);
    range.stop_animations(VALUE);
    assert_eq!(
        (changes.take(), playback.state()),
        (vec![(0.0, 10.0), (10.0, 20.0), (20.0, 3.0)], PlaybackState::Stopped)
    );
}

#[test]
fn descendants_and_bindings_see_animated_values() {
    let (root, model) = (Widget::new(), Model::new());
    let leaf: Widget = child_of(&root);
    model.bind(X, Binding::to(&leaf, FONT_SIZE)).unwrap();
    root.animate(FONT_SIZE, lasting(2.0).by(2.0).fill(Fill::Stop)).unwrap();
    assert_eq!(each_second(&model, X, 2), [12.0, 13.0, 12.0]);
}

#[test]
fn an_animated_value_that_fails_the_validator_leaves_the_previous_one() {
    let (widget, diagnostics) = (Widget::new(), Diagnostics::capture());
    widget.animate(WIDTH, glide(3.0, -1.0, 2.0)).unwrap();
    assert_eq!(each_second(&widget, WIDTH, 3), [3.0, 1.0, 1.0, 1.0]);
    diagnostics.assert_one(ErrorKind::Invalid, &["Widget.width", "-1.0"]);
}

#[test]
fn a_replacement_starts_from_the_coerced_value_and_shows_it_during_its_delay() {
    let range = Range::up_to(10.0);
    let replaced = range.animate(VALUE, glide(0.0, 40.0, 2.0)).unwrap();
    advance(1.0);
    range.animate(VALUE, lasting(2.0).to(2.0).delay(secs(1.0)).fill(Fill::Stop)).unwrap();
    range.set_maximum(100.0);
    assert_mentions(range.explain(VALUE), &["replaced animation"]);
    assert_eq!((each_second(&range, VALUE, 3), replaced.state()), (vec![10.0, 10.0, 6.0, 0.0], PlaybackState::Stopped));
    range.animate(VALUE, lasting(2.0).by(2.0)).unwrap();
    assert_eq!(each_second(&range, VALUE, 2), [0.0, 1.0, 2.0]);
}

#[test]
fn a_replacement_with_no_ends_glides_back_to_the_base_value() {
    let widget = Widget::new();
    widget.animate(HEIGHT, glide(0.0, 8.0, 0.0)).unwrap();
    widget.animate(HEIGHT, lasting(2.0)).unwrap();
    assert_eq!(each_second(&widget, HEIGHT, 2), [8.0, 4.0, 0.0]);
}

#[test]
fn a_composed_animation_takes_the_output_of_those_before_it() {
    let widget = Widget::new();
    let lower = widget.animate(HEIGHT, glide(0.0, 40.0, 4.0)).unwrap();
    widget.animate_with(HEIGHT, lasting(2.0).by(2.0), Handoff::Compose).unwrap();
    assert_eq!(each_second(&widget, HEIGHT, 3), [0.0, 11.0, 22.0, 32.0]);
    lower.stop();
    assert_eq!(widget.height(), 2.0);
}

#[test]
fn an_animation_that_cannot_work_is_refused_and_leaves_the_running_one() {
    let widget = Widget::new();
    let running = widget.animate(HEIGHT, glide(0.0, 2.0, 2.0)).unwrap();
    let bad_spline = Easing::Spline(2.0, 0.0, 1.0, 1.0);
    let cases = [
        (lasting(1.0).speed(f64::NAN), "speed is NaN"),
        (lasting(1.0).speed(-1.0), "speed is -1"),
        (lasting(1.0).speed(0.0), "speed is 0"),
        (lasting(1.0).speed(f64::INFINITY), "speed is inf"),
        (lasting(1.0).repeat(-1.0), "repeat count is -1"),
        (lasting(1.0).repeat(f64::NAN), "repeat count is NaN"),
        (lasting(1.0).easing(bad_spline), "Spline"),
        (lasting(1.0).easing(Easing::Spline(0.0, 0.0, -1.0, 1.0)), "Spline"),
        (lasting(1.0).easing(Easing::In(Curve::Exponential(f64::NAN))), "Exponential"),
        (Animation::key_frames(KeyFrames::new().eased(secs(1.0), 1.0, bad_spline)), "Spline"),
        (Animation::key_frames(KeyFrames::new()).from(1.0), "either key frames"),
        (Animation::key_frames(KeyFrames::new()).to(1.0), "either key frames"),
        (Animation::key_frames(KeyFrames::new()).by(1.0), "either key frames"),
    ];
    for (animation, cause) in cases {
        assert_error(widget.animate(HEIGHT, animation), ErrorKind::Argument, &["Widget.height", cause]);
    }
    let prohibited = widget.animate(Widget::SERIAL_PROPERTY, lasting(1.0));
    assert_error(prohibited, ErrorKind::Prohibited, &["Widget.serial", "animation_prohibited"]);
    assert_eq!((each_second(&widget, HEIGHT, 1), running.state()), (vec![0.0, 1.0], PlaybackState::Running));
}
