//! The time of a storyboard that has begun, and where that puts each of its tracks.

use std::cell::{Cell, RefCell};
use std::rc::{Rc, Weak};

use super::timing::{Phase, Timing};
use super::tween::Tween;
use crate::engine::schema::AnyProperty;
use crate::engine::settle;
use crate::engine::store::{DependencyObject, Stamp, Task, WeakObject};

/// Where a [`Playback`](crate::Playback) stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[doc(alias = "ClockState")]
#[non_exhaustive]
pub enum PlaybackState {
    /// It follows the clock, though it may still be in its delay.
    Running,
    /// It shows its values, but its time stands still.
    Paused,
    /// It has reached its end, and holds its last values.
    Holding,
    /// It has no effect any more: it ended with [`Fill::Stop`](crate::Fill::Stop), was stopped or replaced, or its targets are gone.
    Stopped,
}

/// One animation of one property, within the storyboards around it.
pub(super) struct Track {
    pub target: WeakObject,
    pub property: AnyProperty,
    pub tween: Rc<Tween>,
    /// The nested storyboards that it lies in, outermost first. The player's own timing comes before these.
    pub enclosing: Vec<Timing>,
}

/// Who can still stop a player. The player refers to it weakly, and so can tell when nobody can.
#[derive(PartialEq)]
pub(super) enum Controller {
    /// The handles of one playback. They can also move its time, and ask for its state.
    Handles,
    /// Triggers. All the players that share this controller are stopped together, and never have their time moved.
    Triggers,
}

/// A storyboard that has begun: its tracks, and the time that they all read.
pub(super) struct Player {
    pub controller: Weak<Controller>,
    pub timing: Timing,
    pub tracks: Vec<(Track, PublishedPhase)>,
    pub time: Cell<f64>,
    /// What callbacks have added in the middle of a tick.
    pub owed: Cell<f64>,
    pub is_paused: Cell<bool>,
    pub is_stopped: Cell<bool>,
    /// How many tracks are still on a stack.
    clips: Cell<usize>,
    pub is_on_clock: Cell<bool>,
    pub on_completed: RefCell<Vec<Box<dyn FnOnce()>>>,
    stamp: Stamp,
}

/// The phase in which a track was last published, or `None` once it is off its stack.
type PublishedPhase = Cell<Option<Phase>>;

impl Player {
    pub fn new(timing: Timing, tracks: Vec<Track>, controller: &Rc<Controller>) -> Self {
        Self {
            controller: Rc::downgrade(controller),
            timing,
            clips: Cell::new(tracks.len()),
            tracks: tracks.into_iter().map(|track| (track, Cell::new(Some(Phase::Waiting)))).collect(),
            time: Cell::default(),
            owed: Cell::default(),
            is_paused: Cell::default(),
            is_stopped: Cell::default(),
            is_on_clock: Cell::default(),
            on_completed: RefCell::default(),
            stamp: Stamp::default(),
        }
    }

    pub fn tween(&self, track: usize) -> &Tween {
        &self.tracks[track].0.tween
    }

    /// The properties that it animates.
    pub fn targets(&self) -> impl Iterator<Item = (DependencyObject, AnyProperty, &Tween)> {
        let on_stack = self.tracks.iter().filter(|(_, published)| published.get().is_some());
        on_stack.filter_map(|(track, _)| Some((track.target.upgrade()?, track.property, &*track.tween)))
    }

    pub fn phase(&self, track: usize) -> Phase {
        if self.is_stopped.get() {
            return Phase::Stopped;
        }
        let narrow = |outer: Phase, timing: &Timing| match (outer, outer.time().map(|time| timing.phase(time))) {
            (Phase::At { is_holding: true, .. }, Some(Phase::At { time, progress, repeat, .. })) => {
                Phase::At { time, progress, repeat, is_holding: true }
            }
            (outer, inner) => inner.unwrap_or(outer),
        };
        self.inner_timings(track).fold(self.timing.phase(self.time.get()), narrow)
    }

    /// The timings that lie between the player's own and a track's value, outermost first.
    pub fn inner_timings(&self, track: usize) -> impl Iterator<Item = &Timing> {
        let track = &self.tracks[track].0;
        track.enclosing.iter().chain([&track.tween.timing])
    }

    pub fn has_handles(&self) -> bool {
        self.controller.upgrade().is_some_and(|controller| *controller == Controller::Handles)
    }

    pub fn lose_clip(&self, track: usize) {
        self.tracks[track].1.set(None);
        self.clips.set(self.clips.get() - 1);
    }

    pub fn has_ended(&self) -> bool {
        self.time.get() >= self.timing.end()
    }

    pub fn state(&self) -> PlaybackState {
        match () {
            () if self.is_stopped.get() || (self.clips.get() == 0 && !self.tracks.is_empty()) => PlaybackState::Stopped,
            () if self.has_ended() => PlaybackState::Holding,
            () if self.is_paused.get() => PlaybackState::Paused,
            () => PlaybackState::Running,
        }
    }

    pub fn add_time(&self, elapsed: f64) {
        self.time.set(self.time.get() + self.owed.take() + elapsed);
    }

    pub fn owe_time(&self, elapsed: f64) {
        self.owed.set(self.owed.get() + elapsed);
    }
}

/// Calls the completion callbacks, once the last values have settled.
impl Task for Player {
    fn run(self: Rc<Self>) {
        self.on_completed.take().into_iter().for_each(|callback| {
            settle::guarded(callback);
        });
    }

    fn stamp(&self) -> &Stamp {
        &self.stamp
    }
}
