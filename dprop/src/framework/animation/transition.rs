use std::time::Duration;

use super::easing::Easing;
use super::storyboard::Storyboard;

/// How a [`VisualStateGroup`](crate::VisualStateGroup) gets from one state to another.
///
/// Each property that can be interpolated glides to the new state's first value, or to its base value if only the old
/// state animates it; any other keeps its value meanwhile. Then the new state's storyboard begins. Of the transitions that fit, one that names both states
/// beats one that names the new state, then one that names the old state, then one that names neither.
#[derive(Clone, Debug)]
#[must_use]
pub struct VisualTransition {
    pub(super) from: Option<String>,
    pub(super) to: Option<String>,
    pub(super) duration: Duration,
    pub(super) easing: Easing,
    pub(super) storyboard: Storyboard,
}

impl VisualTransition {
    /// A transition between any two states.
    #[doc(alias = "GeneratedDuration")]
    pub fn new(duration: Duration) -> Self {
        Self { from: None, to: None, duration, easing: Easing::Linear, storyboard: Storyboard::new() }
    }

    /// Only from this state.
    pub fn from(self, state: impl Into<String>) -> Self {
        Self { from: Some(state.into()), ..self }
    }

    /// Only to this state.
    pub fn to(self, state: impl Into<String>) -> Self {
        Self { to: Some(state.into()), ..self }
    }

    /// How the properties glide.
    pub fn easing(self, easing: Easing) -> Self {
        Self { easing, ..self }
    }

    /// Animations to play instead of the glide, for the properties that they animate. The new state waits for them.
    /// A transition has one storyboard, so a later call replaces it.
    pub fn storyboard(self, storyboard: Storyboard) -> Self {
        Self { storyboard, ..self }
    }

    /// How well it fits, if it does.
    pub(super) fn fit(&self, from: Option<&str>, to: &str) -> Option<(bool, bool)> {
        let fits =
            self.to.as_deref().is_none_or(|own| own == to) && self.from.as_deref().is_none_or(|own| Some(own) == from);
        fits.then_some((self.to.is_some(), self.from.is_some()))
    }
}
