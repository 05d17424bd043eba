//! The animations that a visual transition plays between two states.

use std::collections::HashSet;
use std::rc::Rc;

use super::flatten::flatten;
use super::playback::Playback;
use super::player::Track;
use super::timing::{Fill, Timing, nanos};
use super::transition::VisualTransition;
use super::tween::Tween;
use crate::engine::schema::{Error, ErrorKind};
use crate::engine::store::DependencyObject;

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
    let leaving = old.iter().flat_map(|playback| playback.player.targets());
    let leaving = leaving.map(|(target, property, tween)| (target.weak(), property, Some(glide(tween, None))));
    let animated = |track: &Track| (track.target.address(), track.property);
    let mut is_planned: HashSet<_> = planned.iter().map(animated).collect();
    for (target, property, tween) in arriving.chain(leaving) {
        let track = tween.map(|tween| Track { target, property, tween, enclosing: Vec::new() });
        planned.extend(track.filter(|track| is_planned.insert(animated(track))));
    }

    // A track holds on underneath the state's own, as its origin. One that nothing takes over from lets go.
    let holds = |track: &&Track| state.fill == Fill::Hold && track.tween.timing.fill == Fill::Hold;
    let taken_over: HashSet<_> = tracks.iter().filter(holds).map(animated).collect();
    for track in &mut planned {
        let fill = if taken_over.contains(&animated(track)) { Fill::Hold } else { Fill::Stop };
        track.enclosing.insert(0, Timing { duration: Some(length), fill, ..Timing::default() });
    }
    Ok((Timing { duration: Some(length), ..Timing::default() }, planned))
}
