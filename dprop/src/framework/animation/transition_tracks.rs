//! The animations that a visual transition plays between two states.

use std::rc::Rc;

use super::flatten::flatten;
use super::playback::Playback;
use super::player::Track;
use super::timing::{Fill, Timing, nanos};
use super::transition::VisualTransition;
use super::tween::Tween;
use crate::engine::error::{Error, ErrorKind};
use crate::engine::object::DependencyObject;

/// The tracks that lead from what `old` animates to the state with these `tracks`, and how long they take.
pub(super) fn transition_tracks(
    transition: &VisualTransition,
    scope: &DependencyObject,
    old: &[Playback],
    (state, tracks): (&Timing, &[Track]),
) -> Result<(Timing, Vec<Track>), Error> {
    let refuse = |cause| Error::new(ErrorKind::Argument, format!("a visual transition on {}: {cause}", scope.class()));
    transition.easing.check().map_err(refuse)?;
    let (own_timing, mut planned) = flatten(&transition.storyboard, scope)?;
    let length = nanos(transition.duration).max(own_timing.end());
    if length.is_infinite() {
        return Err(refuse("its storyboard never ends".to_owned()));
    }
    planned.iter_mut().for_each(|track| track.enclosing.insert(0, own_timing));

    let glide = |model: &Tween, to| {
        let timing = Timing { duration: Some(nanos(transition.duration)), ..Timing::default() };
        Rc::new(Tween { timing, arithmetic: model.arithmetic, to, easing: transition.easing, ..Tween::default() })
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
