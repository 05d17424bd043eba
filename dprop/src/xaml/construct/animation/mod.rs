//! Storyboards, the trigger actions that play them, and visual states.
//!
//! An animation in markup names its property by a path, and its values by text. Neither has a type until the target is
//! known, so it stays a [`Motion`] until its storyboard begins.

mod actions;
mod easing;
mod key_frames;
mod motion;
mod states;
mod storyboard;
mod target;
mod timing;

pub(super) use actions::Begins;
pub(super) use motion::Motion;
