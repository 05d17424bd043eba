use super::handoff::Handoff;
use super::storyboard::Storyboard;

/// What a [`Trigger`](crate::Trigger) does with a storyboard on entering or leaving.
///
/// Stopping, pausing and resuming reach what the triggers of the same style or template have begun on the same
/// element. All of that stops when the style or template goes.
#[derive(Clone, Debug)]
#[doc(alias = "BeginStoryboard", alias = "StopStoryboard")]
pub struct StoryboardAction(pub(super) Verb, pub(super) Storyboard);

#[derive(Clone, Copy, Debug)]
pub(super) enum Verb {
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
        storyboard.0.has_stop_action.set(true);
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
