//! Animations, storyboards and visual states.
//!
//! A [`Storyboard`] is flattened into tracks when it begins. A player owns them and the time, and a [`Playback`] is a
//! handle to that player. Each track becomes a clip on the stack that animates one property of one object.
//!
//! The files form three floors, and each imports only from its own and those below:
//!
//! 1. What a program describes: `easing`, `interpolate`, `timing`, `tween`, `definition`, `handoff`, `storyboard`,
//!    `action`, `transition` and `state_group`. Styles and templates hold these, so they import only the engine.
//! 2. What plays: `player`, `clip`, `superseded`, `stack`, `publish`, `clock` and `playback`. Nor do these know
//!    of elements.
//! 3. What begins it on an element: `flatten`, `begin`, `trigger_playbacks`, `transition_tracks` and `states`.

mod action;
mod begin;
mod clip;
mod clock;
mod definition;
mod easing;
mod flatten;
mod handoff;
mod interpolate;
mod playback;
mod player;
mod publish;
mod stack;
mod state_group;
mod states;
mod storyboard;
mod superseded;
mod timing;
mod transition;
mod transition_tracks;
mod trigger_playbacks;
mod tween;

pub use action::StoryboardAction;
pub use clock::Clock;
pub use definition::{Animation, KeyFrames};
pub use easing::{Curve, Easing};
pub use handoff::Handoff;
pub use interpolate::Interpolate;
pub(crate) use interpolate::add_arithmetic;
pub use playback::Playback;
pub use player::PlaybackState;
pub use state_group::VisualStateGroup;
pub use storyboard::Storyboard;
pub use timing::Fill;
pub use transition::VisualTransition;
pub(crate) use trigger_playbacks::TriggerPlaybacks;
#[cfg(feature = "xaml")]
pub(crate) use {
    interpolate::Arithmetic,
    storyboard::{LateAnimation, Target},
    timing::{Timing, nanos},
    tween::{Frame, Tween},
};
