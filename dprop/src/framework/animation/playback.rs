use std::fmt;
use std::rc::Rc;
use std::time::Duration;

use super::clip::Clip;
use super::clock::Clock;
use super::handoff::Handoff;
use super::player::{Controller, PlaybackState, Player, Track};
use super::publish::{publish, stop};
use super::stack::Stack;
use super::timing::{Timing, nanos};
use crate::engine::settle::{self, Job};

/// Controls an animation or storyboard that has begun. Dropping it changes nothing.
///
/// ```
/// # use dprop::prelude::*;
/// # #[dependency_object(extends = Element)]
/// # pub struct Lamp { #[property] pub level: f64 }
/// let (lamp, second) = (Lamp::new(), std::time::Duration::from_secs(1));
/// let playback = lamp.animate(Lamp::LEVEL_PROPERTY, Animation::new(4 * second).to(1.0))?;
/// playback.seek(second);
/// playback.pause();
/// Clock::current().advance(second);
/// assert_eq!(lamp.level(), 0.25);
///
/// playback.stop();
/// assert_eq!(lamp.level(), 0.0);
/// # Ok::<(), dprop::Error>(())
/// ```
#[derive(Clone)]
#[doc(alias = "AnimationClock", alias = "ClockController")]
pub struct Playback {
    pub(super) player: Rc<Player>,
    pub(super) controller: Rc<Controller>,
}

impl Playback {
    /// Must be called within [`settle::run`].
    pub(super) fn begin(timing: Timing, tracks: Vec<Track>, handoff: Handoff) -> Self {
        Self::begin_under(Rc::new(Controller::Handles), timing, tracks, handoff)
    }

    /// Must be called within [`settle::run`].
    pub(super) fn begin_under(
        controller: Rc<Controller>,
        timing: Timing,
        tracks: Vec<Track>,
        handoff: Handoff,
    ) -> Self {
        let player = Rc::new(Player::new(timing, tracks, &controller));
        for (index, (track, _)) in player.tracks.iter().enumerate() {
            let clip = Clip { player: player.clone(), track: index };
            if let Some(target) = track.target.upgrade() {
                Stack::push(&target, track.property, clip, handoff);
                settle::schedule(Job::call(&target, track.property, Stack::update));
            }
        }
        publish(&player);
        Clock::current().enlist(&player);
        Self { player, controller }
    }

    /// Like [`stop`](Self::stop), but as a part of the change that is under way.
    pub(super) fn stop_within_change(&self) {
        stop(&self.player);
    }

    /// Where it stands.
    pub fn state(&self) -> PlaybackState {
        self.player.state()
    }

    /// The time since it began, pauses aside and up to its end.
    pub fn elapsed(&self) -> Duration {
        Duration::try_from_secs_f64(self.player.time.get().min(self.player.timing.end()) / 1e9).unwrap_or(Duration::MAX)
    }

    /// Makes its time stand still.
    pub fn pause(&self) {
        self.player.is_paused.set(true);
    }

    /// Lets its time go on.
    pub fn resume(&self) {
        self.player.is_paused.set(false);
        self.change(|player| Clock::current().enlist(player));
    }

    /// Jumps to `time` after it began, at once. One that holds runs again; one that has stopped stays so.
    pub fn seek(&self, time: Duration) {
        self.change(|player| {
            player.time.set(nanos(time));
            player.owed.take();
            publish(player);
            Clock::current().enlist(player);
        });
    }

    /// Removes its animations, so that the base values show. It does not count as completed.
    pub fn stop(&self) {
        self.change(stop);
    }

    /// Calls `callback` when it reaches its end, or now if it has. If it is stopped or replaced before that, the
    /// callback is never called.
    #[doc(alias = "Completed")]
    pub fn on_completed(&self, callback: impl FnOnce() + 'static) {
        if self.player.has_ended() {
            callback();
        } else if self.state() != PlaybackState::Stopped {
            self.player.on_completed.borrow_mut().push(Box::new(callback));
        }
    }

    fn change(&self, change: impl FnOnce(&Rc<Player>)) {
        if self.state() != PlaybackState::Stopped {
            settle::run_or_report(|| change(&self.player));
        }
    }
}

impl fmt::Debug for Playback {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Playback").field("state", &self.state()).field("elapsed", &self.elapsed()).finish()
    }
}
