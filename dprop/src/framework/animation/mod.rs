//! Animations, storyboards and visual states.
//!
//! A [`Storyboard`] is flattened into tracks when it begins. Its [`Playback`] owns nothing but the time; each track
//! becomes a clip on the stack that animates one property of one object, and reads the time from there.

mod action;
mod clock;
mod definition;
mod easing;
mod interpolate;
mod playback;
mod stack;
mod states;
mod storyboard;
mod timing;
mod transition;
mod tween;

pub(crate) use action::Begun;
pub use action::StoryboardAction;
pub use clock::Clock;
pub use definition::{Animation, KeyFrames};
pub use easing::{Curve, Easing};
pub use interpolate::Interpolate;
pub(crate) use interpolate::add_arithmetic;
pub use playback::{Playback, PlaybackState};
pub use stack::Handoff;
pub use states::VisualStateGroup;
pub(crate) use states::VisualStates;
pub use storyboard::Storyboard;
pub use timing::Fill;
pub use transition::VisualTransition;
#[cfg(feature = "xaml")]
pub(crate) use {
    interpolate::Arithmetic,
    storyboard::{LateAnimation, Target},
    timing::{Timing, nanos},
    tween::{Frame, Tween},
};
