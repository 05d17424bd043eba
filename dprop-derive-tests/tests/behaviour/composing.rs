//! Composed animations that can never show again are let go, and no value tells of it.

use dprop::{Fill, Handoff, KeyFrames, Playback, PlaybackState, StoryboardAction};

use crate::dice::Dice;
use crate::support::*;

fn fade_to(height: f64) -> Animation<f64> {
    Animation::new(secs(2.0)).to(height)
}

fn compose(widget: &Widget, animation: Animation<f64>) -> Playback {
    widget.animate_with(HEIGHT, animation, Handoff::Compose).unwrap()
}

fn any_storyboard(dice: &mut Dice) -> Storyboard {
    let (value, plain) = (dice.roll(64) as f64, Animation::new(secs(dice.pick(&[0.0, 1.0, 2.0]))));
    let frames = KeyFrames::new().linear(secs(dice.pick(&[0.0, 1.0])), value).discrete(secs(2.0), 3.0);
    let mut animation = match dice.roll(8) {
        0 => plain,
        1 => plain.from(value),
        2 => plain.by(value),
        3 => plain.from(1.0).to(value),
        4 => Animation::key_frames(frames),
        _ => plain.to(value),
    };
    for _ in 0..dice.roll(3) {
        animation = match dice.roll(7) {
            0 => animation.additive(),
            1 => animation.cumulative(),
            2 => animation.auto_reverse(),
            3 => animation.fill(Fill::Stop),
            4 => animation.delay(secs(1.0)),
            _ => animation.repeat(dice.pick(&[0.5, 2.0, f64::INFINITY])),
        };
    }
    let storyboard = Storyboard::new().animate(HEIGHT, animation);
    match dice.roll(12) {
        0 => storyboard.repeat(dice.pick(&[2.0, f64::INFINITY])),
        1 => storyboard.auto_reverse(),
        2 => storyboard.duration(secs(dice.pick(&[0.5, 4.0]))).fill(dice.pick(&[Fill::Hold, Fill::Stop])),
        3 => Storyboard::new().child(storyboard.delay(secs(1.0))).repeat(3.0),
        4 => storyboard.animate(WIDTH, glide(0.0, 1.0, 5.0)),
        _ => storyboard,
    }
}

/// Nothing is let go while its playback is held, so the widget whose playbacks are all kept is the model.
#[test]
fn dropping_the_playbacks_changes_no_value() {
    for seed in 0..300 {
        let (mut dice, widget, model, mut kept) = (Dice(seed), Widget::new(), Widget::new(), Vec::new());
        for step in 0..40 {
            match dice.roll(5) {
                0 | 1 => {
                    let storyboard = any_storyboard(&mut dice);
                    storyboard.begin_with(&widget, Handoff::Compose).unwrap();
                    kept.push(storyboard.begin_with(&model, Handoff::Compose).unwrap());
                }
                2 => [&widget, &model].into_iter().for_each(|it| it.set_height(f64::from(step))),
                _ => advance(dice.pick(&[0.5, 1.0, 3.0])),
            }
            assert_eq!(widget.height(), model.height(), "seed {seed}, step {step}");
        }
    }
}

#[test]
fn triggers_give_the_values_of_the_same_calls_on_kept_playbacks() {
    for seed in 0..300 {
        let mut dice = Dice(seed);
        let storyboards = [any_storyboard(&mut dice), any_storyboard(&mut dice)];
        let [enter, exit] = storyboards.each_ref().map(|it| StoryboardAction::begin_with(it, Handoff::Compose));
        let hover = Trigger::when(HOVERED, true).on_enter(enter).on_exit(exit);
        let (can_stop, mut press) = (seed % 2 == 0, Trigger::when(PRESSED, true));
        if can_stop {
            press = press.on_enter(StoryboardAction::stop(&storyboards[1]));
        }
        let (widget, model) = (styled(Style::builder().trigger(hover).trigger(press)), Widget::new());
        let mut kept = [Vec::new(), Vec::new()];
        for step in 0..60 {
            match dice.roll(10) {
                0..4 => {
                    let which = usize::from(widget.is_hovered());
                    widget.set_is_hovered(which == 0);
                    kept[which].push(storyboards[which].begin_with(&model, Handoff::Compose).unwrap());
                }
                4 if can_stop => {
                    [true, false].into_iter().for_each(|is_pressed| widget.set_is_pressed(is_pressed));
                    kept[1].iter().for_each(Playback::stop);
                }
                5 => [&widget, &model].into_iter().for_each(|it| it.set_height(f64::from(step))),
                _ => advance(dice.pick(&[0.5, 1.0, 3.0])),
            }
            assert_eq!(widget.height(), model.height(), "seed {seed}, step {step}");
        }
    }
}

#[test]
fn stopping_or_rewinding_a_fade_shows_the_one_that_it_hid() {
    let widget = Widget::new();
    compose(&widget, fade_to(4.0));
    let top = compose(&widget, fade_to(8.0));
    advance(2.0);
    top.seek(secs(1.0));
    assert_eq!(widget.height(), 6.0);
    top.stop();
    assert_eq!(widget.height(), 4.0);
}

#[test]
fn a_hidden_animation_keeps_its_state_and_completes() {
    let (widget, completions) = (Widget::new(), Log::new());
    let held = compose(&widget, fade_to(1.0));
    compose(&widget, fade_to(2.0).delay(secs(4.0))).on_completed(completions.on_call("late"));
    compose(&widget, fade_to(3.0));
    advance(2.0);
    assert_eq!((held.state(), Clock::current().is_running()), (PlaybackState::Holding, true));
    advance(4.0);
    assert_eq!((widget.height(), completions.take()), (3.0, vec!["late"]));
}
