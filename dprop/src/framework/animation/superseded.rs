//! Finding the composed animations that can never affect their property again.
//!
//! A fade that has reached its `to` hides everything under it. But if it is stopped, or its time is moved back, what is
//! under it shows again. So it supersedes a lower clip only if nobody can do that to it while the lower one stays.

use std::rc::Rc;

use super::clip::Clip;
use super::player::{Controller, PlaybackState};
use super::timing::Phase;
use super::tween::OriginUse;

/// What a clip does from now on, if nobody stops it or moves its time.
#[derive(Clone, Copy, PartialEq)]
enum Outlook {
    /// It never shows again.
    Finished,
    /// It always shows, and makes this use of the value under it.
    Shows(OriginUse),
    Uncertain,
}

/// For each of a stack's clips, lowest first, whether it can be removed without anybody being able to tell.
pub(super) fn superseded(clips: &[Rc<Clip>]) -> Vec<bool> {
    let mut verdicts = vec![false; clips.len()];
    // Of the clips so far that always show: who can stop each, and whether it hides what is under it.
    let mut above: Vec<(Option<*const Controller>, bool)> = Vec::new();
    for (clip, verdict) in clips.iter().zip(&mut verdicts).rev().filter(|(clip, _)| !clip.player.has_handles()) {
        let controller = clip.player.controller.upgrade().map(|controller| Rc::as_ptr(&controller));
        let mut outlasting = above.iter().filter(|(other, _)| other.is_none() || *other == controller);
        let outlook = outlook(clip);
        let is_needless = match outlook {
            Outlook::Finished => true,
            // It still makes the property count as animated, unless another does that for as long.
            Outlook::Shows(OriginUse::PassedOn) => outlasting.next().is_some(),
            _ => outlasting.any(|(_, hides)| *hides),
        };
        *verdict = is_needless && !is_awaited(clip);
        if let Outlook::Shows(origin_use) = outlook {
            let cover = (controller, origin_use == OriginUse::Ignored);
            if !above.contains(&cover) {
                above.push(cover);
            }
        }
    }
    verdicts
}

/// Whether the clock or a callback waits for the clip's player, which would stop with its last clip.
fn is_awaited(Clip { player, .. }: &Clip) -> bool {
    let will_end = player.state() == PlaybackState::Running && player.timing.end().is_finite();
    will_end || !player.on_completed.borrow().is_empty()
}

fn outlook(clip: &Clip) -> Outlook {
    let (player, tween) = (&clip.player, clip.player.tween(clip.track));
    let mut timings = std::iter::once(&player.timing).chain(player.inner_timings(clip.track));
    let (mut time, mut may_go_back, mut always_shows) = (player.time.get(), false, true);
    // Once a timing has ended whose own time only goes forward, the time stands still for everything inside it.
    let stands_still = timings.any(|timing| {
        let has_ended = !may_go_back && time >= timing.end();
        always_shows &= timing.shows_from(if may_go_back { 0.0 } else { time });
        may_go_back |= timing.goes_back();
        time = timing.phase(time).time().unwrap_or(f64::NEG_INFINITY);
        has_ended
    });
    match clip.phase() {
        Phase::Stopped if stands_still => Outlook::Finished,
        Phase::At { time, progress, repeat, .. } if stands_still && always_shows => {
            Outlook::Shows(tween.origin_use_at(time, progress, repeat))
        }
        Phase::At { .. } if always_shows => Outlook::Shows(tween.origin_use()),
        _ => Outlook::Uncertain,
    }
}
