use std::rc::Rc;
use std::time::Duration;

use super::playback::Track;
use super::timing::{Timing, nanos};
use super::tween::Tween;
use super::{Easing, Fill, Playback, Storyboard};
use crate::engine::error::{Error, ErrorKind};
use crate::engine::object::DependencyObject;

/// How a [`VisualStateGroup`](super::VisualStateGroup) gets from one state to another.
///
/// Each property that can be interpolated glides to the new state's first value, or to its base value if only the old
/// state animates it; any other keeps its value meanwhile. Then the new state's storyboard begins. Of the transitions that fit, one that names both states
/// beats one that names the new state, then one that names the old state, then one that names neither.
#[derive(Clone, Debug)]
#[must_use]
pub struct VisualTransition {
    pub(super) from: Option<String>,
    pub(super) to: Option<String>,
    duration: Duration,
    easing: Easing,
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
    pub fn storyboard(self, storyboard: Storyboard) -> Self {
        Self { storyboard, ..self }
    }

    /// How well it fits, if it does.
    pub(super) fn fit(&self, from: Option<&str>, to: &str) -> Option<(bool, bool)> {
        let fits =
            self.to.as_deref().is_none_or(|own| own == to) && self.from.as_deref().is_none_or(|own| Some(own) == from);
        fits.then_some((self.to.is_some(), self.from.is_some()))
    }

    /// The tracks that lead from what `old` animates to the state with these `tracks`, and how long they take.
    pub(super) fn plan(
        &self,
        scope: &DependencyObject,
        old: &[Playback],
        (state, tracks): (&Timing, &[Track]),
    ) -> Result<(Timing, Vec<Track>), Error> {
        let refuse =
            |cause| Error::new(ErrorKind::Argument, format!("a visual transition on {}: {cause}", scope.class()));
        self.easing.check().map_err(refuse)?;
        let (own_timing, mut planned) = self.storyboard.flatten(scope)?;
        let length = nanos(self.duration).max(own_timing.end());
        if length.is_infinite() {
            return Err(refuse("its storyboard never ends".to_owned()));
        }
        planned.iter_mut().for_each(|track| track.enclosing.insert(0, own_timing));

        let glide = |model: &Tween, to| {
            let timing = Timing { duration: Some(nanos(self.duration)), ..Timing::default() };
            Rc::new(Tween { timing, arithmetic: model.arithmetic, to, easing: self.easing, ..Tween::default() })
        };
        let arriving = tracks.iter().map(|track| {
            let tween = track.tween.first_value().map(|first| glide(&track.tween, Some(first)));
            (track.target.clone(), track.property, tween)
        });
        let leaving = old.iter().flat_map(|playback| playback.0.targets());
        let leaving = leaving.map(|(target, property, tween)| (target.weak(), property, Some(glide(tween, None))));
        for (target, property, tween) in arriving.chain(leaving) {
            let is_planned = planned.iter().any(|track| track.target == target && track.property == property);
            planned.extend(tween.filter(|_| !is_planned).map(|tween| Track {
                target,
                property,
                tween,
                enclosing: Vec::new(),
            }));
        }

        // A track holds on underneath the state's own, as its origin. One that nothing takes over from lets go.
        for track in &mut planned {
            let takes_over = |next: &Track| {
                next.target == track.target && next.property == track.property && next.tween.timing.fill == Fill::Hold
            };
            let fill = if state.fill == Fill::Hold && tracks.iter().any(takes_over) { Fill::Hold } else { Fill::Stop };
            track.enclosing.insert(0, Timing { duration: Some(length), fill, ..Timing::default() });
        }
        Ok((Timing { duration: Some(length), ..Timing::default() }, planned))
    }
}
