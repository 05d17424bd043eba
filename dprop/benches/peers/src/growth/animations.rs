//! Many animations side by side, and many on top of each other.

use std::cell::Cell;
use std::rc::Rc;
use std::time::Duration;

use classes::Widget;
use dprop::prelude::*;
use dprop::{Handoff, StoryboardAction, VisualStateGroup, VisualTransition};

use super::support::{Count, OPACITY, assert_opacities, widgets};
use crate::heap;

const SECOND: Duration = Duration::from_secs(1);

fn fade_to(opacity: f64) -> Animation<f64> {
    Animation::new(SECOND).to(opacity)
}

pub fn new_targets(size: usize, count: Count) {
    let (all, wakes) = (widgets(size), Rc::new(Cell::new(0)));
    let fade_all = |opacity| all.iter().for_each(|widget| drop(widget.animate(OPACITY, fade_to(opacity)).unwrap()));
    let counter = wakes.clone();
    Clock::current().set_waker(move || counter.set(counter.get() + 1));
    fade_all(1.0);
    count(&mut || fade_all(2.0));
    Clock::current().advance(SECOND);
    assert_eq!(wakes.get(), 2 * size);
    assert_opacities(&all, |_| 2.0);
}

pub fn hover(size: usize, count: Count) {
    let compose = |to| StoryboardAction::begin_with(&Storyboard::new().animate(OPACITY, fade_to(to)), Handoff::Compose);
    let trigger = Trigger::when(Widget::IS_HOVERED_PROPERTY, true).on_enter(compose(1.0)).on_exit(compose(0.5));
    let widget = Widget::new();
    widget.set_style(Some(Style::builder().trigger(trigger).build().unwrap()));
    let mut flips = || {
        for flip in 0..size {
            widget.set_is_hovered(flip % 2 == 0);
            Clock::current().advance(SECOND);
        }
    };
    let ((), bytes) = heap::growth(|| count(&mut flips));
    assert_eq!(widget.opacity(), 0.5);
    assert!(bytes < 16_384.0, "{size} flips keep {bytes} bytes");
}

/// Plays one after another, so that the last leaves the opacity at `size`.
fn compose_in_turn(size: usize, count: Count, animation: fn(usize) -> Animation<f64>) {
    let widget = Widget::new();
    count(&mut || {
        for turn in 1..=size {
            widget.animate_with(OPACITY, animation(turn), Handoff::Compose).unwrap();
            Clock::current().advance(SECOND);
        }
    });
    assert_eq!(widget.opacity(), size as f64);
}

pub fn composed_fades(size: usize, count: Count) {
    compose_in_turn(size, count, |turn| fade_to(turn as f64));
}

pub fn composed_offsets(size: usize, count: Count) {
    compose_in_turn(size, count, |_| Animation::new(SECOND).by(1.0));
}

pub fn transition(size: usize, count: Count) {
    let (control, parts) = (Widget::new(), widgets(size));
    let lit = parts.iter().fold(Storyboard::new(), |lit, part| lit.animate_object(part, OPACITY, fade_to(1.0)));
    let states = VisualStateGroup::new("Common").state("Lit", lit).transition(VisualTransition::new(2 * SECOND));
    control.add_visual_states(states).unwrap();
    count(&mut || control.go_to_state("Lit").unwrap());
    Clock::current().advance(SECOND);
    assert_opacities(&parts, |_| 0.5);
}
