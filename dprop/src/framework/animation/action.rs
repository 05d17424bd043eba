use std::cell::RefCell;

use super::playback::Player;
use super::{Handoff, Playback, PlaybackState, Storyboard};
use crate::engine::error::Error;
use crate::engine::object::DependencyObject;

/// What a [`Trigger`](crate::Trigger) does with a storyboard on entering or leaving.
///
/// Stopping, pausing and resuming reach what the triggers of the same style or template have begun on the same
/// element. All of that stops when the style or template goes.
#[derive(Clone, Debug)]
#[doc(alias = "BeginStoryboard", alias = "StopStoryboard")]
pub struct StoryboardAction(Verb, Storyboard);

#[derive(Clone, Copy, Debug)]
enum Verb {
    Begin(Handoff),
    Stop,
    Pause,
    Resume,
}

impl StoryboardAction {
    /// Begins the storyboard on the trigger's element.
    pub fn begin(storyboard: &Storyboard) -> Self {
        Self::begin_with(storyboard, Handoff::Replace)
    }

    /// Begins it, with a choice of what becomes of earlier animations.
    pub fn begin_with(storyboard: &Storyboard, handoff: Handoff) -> Self {
        Self(Verb::Begin(handoff), storyboard.clone())
    }

    /// Stops it.
    pub fn stop(storyboard: &Storyboard) -> Self {
        Self(Verb::Stop, storyboard.clone())
    }

    /// Pauses it.
    pub fn pause(storyboard: &Storyboard) -> Self {
        Self(Verb::Pause, storyboard.clone())
    }

    /// Resumes it.
    pub fn resume(storyboard: &Storyboard) -> Self {
        Self(Verb::Resume, storyboard.clone())
    }

    pub(crate) fn storyboard(&self) -> &Storyboard {
        &self.1
    }
}

/// The storyboards that one set of triggers has begun on one element.
#[derive(Default)]
pub(crate) struct Begun(RefCell<Vec<(Storyboard, Playback)>>);

impl Begun {
    /// Must be called within a change, and makes none of its own: actions that undo each other then loop in plain sight.
    pub fn perform(
        &self,
        StoryboardAction(verb, storyboard): &StoryboardAction,
        host: &DependencyObject,
    ) -> Result<(), Error> {
        let control = match verb {
            Verb::Begin(handoff) => {
                let (timing, tracks) = storyboard.flatten(host)?;
                let playback = Player::begin(timing, tracks, *handoff);
                let mut begun = self.0.take();
                begun.retain(|(_, playback)| playback.state() != PlaybackState::Stopped);
                begun.push((storyboard.clone(), playback));
                self.0.borrow_mut().append(&mut begun);
                return Ok(());
            }
            Verb::Stop => |playback: &Playback| playback.0.stop(),
            Verb::Pause => Playback::pause,
            Verb::Resume => Playback::resume,
        };
        let begun = self.0.borrow().clone();
        begun.iter().filter(|(begun, _)| begun == storyboard).for_each(|(_, playback)| control(playback));
        Ok(())
    }

    /// Must be called within a change.
    pub fn stop_all(&self) {
        self.0.take().into_iter().for_each(|(_, playback)| playback.0.stop());
    }
}
