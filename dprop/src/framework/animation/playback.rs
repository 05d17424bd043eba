use std::cell::{Cell, RefCell};
use std::fmt;
use std::rc::Rc;
use std::time::Duration;

use super::stack::{Clip, Stack};
use super::timing::{Phase, Timing, nanos};
use super::tween::Tween;
use super::{Clock, Fill, Handoff};
use crate::engine::object::{DependencyObject, WeakObject};
use crate::engine::schema::AnyProperty;
use crate::engine::settle::{self, Job, Stamp, Task};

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
pub struct Playback(pub(super) Rc<Player>);

/// Where a [`Playback`] stands.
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
    /// It has no effect any more: it ended with [`Fill::Stop`], was stopped or replaced, or its targets are gone.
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

pub(super) struct Player {
    timing: Timing,
    tracks: Vec<(Track, Shown)>,
    time: Cell<f64>,
    /// What callbacks have added in the middle of a tick.
    owed: Cell<f64>,
    is_paused: Cell<bool>,
    is_stopped: Cell<bool>,
    /// How many tracks are still on a stack.
    clips: Cell<usize>,
    pub is_on_clock: Cell<bool>,
    on_completed: RefCell<Vec<Box<dyn FnOnce()>>>,
    stamp: Stamp,
}

/// The phase in which a track was last published, or `None` once it is off its stack.
type Shown = Cell<Option<Phase>>;

impl Player {
    /// Must be called within [`settle::run`].
    pub fn begin(timing: Timing, tracks: Vec<Track>, handoff: Handoff) -> Playback {
        let (time, owed, is_paused, is_stopped, is_on_clock, on_completed, stamp) = Default::default();
        let clips = Cell::new(tracks.len());
        let tracks = tracks.into_iter().map(|track| (track, Cell::new(Some(Phase::Waiting)))).collect();
        let player = Rc::new(Self {
            timing,
            tracks,
            time,
            owed,
            is_paused,
            is_stopped,
            clips,
            is_on_clock,
            on_completed,
            stamp,
        });
        for (index, (track, _)) in player.tracks.iter().enumerate() {
            let clip = Clip { player: player.clone(), track: index };
            if let Some(target) = track.target.upgrade() {
                Stack::push(&target, track.property, clip, handoff);
                settle::schedule(Job::call(&target, track.property, Stack::update));
            }
        }
        player.publish();
        Clock::current().enlist(&player);
        Playback(player)
    }

    pub fn tween(&self, track: usize) -> &Tween {
        &self.tracks[track].0.tween
    }

    /// The properties that it animates.
    pub fn targets(&self) -> impl Iterator<Item = (DependencyObject, AnyProperty, &Tween)> {
        let on_stack = self.tracks.iter().filter(|(_, shown)| shown.get().is_some());
        on_stack.filter_map(|(track, _)| Some((track.target.upgrade()?, track.property, &*track.tween)))
    }

    pub fn phase(&self, track: usize) -> Phase {
        if self.is_stopped.get() {
            return Phase::Stopped;
        }
        let track = &self.tracks[track].0;
        let narrow = |outer: Phase, timing: &Timing| match (outer, outer.time().map(|time| timing.phase(time))) {
            (Phase::At { is_holding: true, .. }, Some(Phase::At { time, progress, repeat, .. })) => {
                Phase::At { time, progress, repeat, is_holding: true }
            }
            (outer, inner) => inner.unwrap_or(outer),
        };
        track.enclosing.iter().chain([&track.tween.timing]).fold(self.timing.phase(self.time.get()), narrow)
    }

    pub fn lose_clip(&self, track: usize) {
        self.tracks[track].1.set(None);
        self.clips.set(self.clips.get() - 1);
    }

    pub fn is_paused(&self) -> bool {
        self.is_paused.get()
    }

    pub fn has_ended(&self) -> bool {
        self.time.get() >= self.timing.end()
    }

    /// Whether its clips can go, because it will never show anything again.
    pub fn is_over(&self) -> bool {
        self.is_stopped.get()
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

    /// Queues an update of each track whose phase is another one, and the completion.
    pub fn publish(self: &Rc<Self>) {
        if self.has_ended() && self.state() != PlaybackState::Stopped {
            let shows_nothing = (0..self.tracks.len()).all(|track| self.phase(track) == Phase::Stopped);
            self.is_stopped.set(shows_nothing || self.timing.fill == Fill::Stop);
            if !self.on_completed.borrow().is_empty() {
                settle::afterwards(Job::Task(Rc::downgrade(self) as _));
            }
        }
        for (index, (track, shown)) in self.tracks.iter().enumerate() {
            let phase = self.phase(index);
            if shown.get().is_some_and(|shown| shown != phase || self.is_stopped.get()) {
                shown.set(Some(phase));
                settle::schedule(Job::Call {
                    object: track.target.clone(),
                    property: track.property,
                    call: Stack::update,
                    is_late: false,
                });
            }
        }
    }

    /// Must be called within [`settle::run`].
    pub fn stop(self: &Rc<Self>) {
        self.is_stopped.set(true);
        self.publish();
        self.on_completed.take();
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

impl Playback {
    /// Where it stands.
    pub fn state(&self) -> PlaybackState {
        self.0.state()
    }

    /// The time since it began, pauses aside and up to its end.
    pub fn elapsed(&self) -> Duration {
        Duration::try_from_secs_f64(self.0.time.get().min(self.0.timing.end()) / 1e9).unwrap_or(Duration::MAX)
    }

    /// Makes its time stand still.
    pub fn pause(&self) {
        self.0.is_paused.set(true);
    }

    /// Lets its time go on.
    pub fn resume(&self) {
        self.0.is_paused.set(false);
        self.change(|player| Clock::current().enlist(player));
    }

    /// Jumps to `time` after it began, at once. One that holds runs again; one that has stopped stays so.
    pub fn seek(&self, time: Duration) {
        self.change(|player| {
            player.time.set(nanos(time));
            player.owed.take();
            player.publish();
            Clock::current().enlist(player);
        });
    }

    /// Removes its animations, so that the base values show. It does not count as completed.
    pub fn stop(&self) {
        self.change(Player::stop);
    }

    /// Calls `callback` when it reaches its end, or now if it has. If it is stopped or replaced before that, the
    /// callback is never called.
    #[doc(alias = "Completed")]
    pub fn on_completed(&self, callback: impl FnOnce() + 'static) {
        if self.0.has_ended() {
            callback();
        } else if self.state() != PlaybackState::Stopped {
            self.0.on_completed.borrow_mut().push(Box::new(callback));
        }
    }

    fn change(&self, change: impl FnOnce(&Rc<Player>)) {
        if self.state() != PlaybackState::Stopped {
            settle::run_or_report(|| change(&self.0));
        }
    }
}

impl fmt::Debug for Playback {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Playback").field("state", &self.state()).field("elapsed", &self.elapsed()).finish()
    }
}
