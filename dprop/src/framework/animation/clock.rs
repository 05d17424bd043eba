use std::cell::{Cell, RefCell};
use std::fmt;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::rc::Rc;
use std::time::Duration;

use super::player::{PlaybackState, Player};
use super::publish::publish;
use super::timing::nanos;
use crate::engine::settle::{self, Job};
use crate::engine::store::{Stamp, Task};
use crate::framework::timer;

/// The time of this thread's animations. It moves only when the host advances it.
#[derive(Clone)]
pub struct Clock(Rc<ClockState>);

#[derive(Default)]
struct ClockState {
    /// Those that were running when last looked at. Held, paused and finished ones are not here.
    players: RefCell<Vec<Rc<Player>>>,
    is_ticking: Cell<bool>,
    waker: RefCell<Option<Rc<dyn Fn()>>>,
    stamp: Stamp,
}

thread_local! {
    static CURRENT: Clock = Clock(Rc::default());
}

impl Clock {
    /// This thread's clock.
    pub fn current() -> Self {
        CURRENT.try_with(Self::clone).unwrap_or_else(|_| Self(Rc::default()))
    }

    /// Whether any animation or delayed binding needs the clock to advance. While none does, the host can sleep.
    pub fn is_running(&self) -> bool {
        // Each idle player is passed only once, so asking after every new animation does not go over them all again.
        while let Some(_idle) = self.0.pop_idle_player() {}
        let is_running = !self.0.players.borrow().is_empty();
        if !is_running {
            self.0.drop_idle_players();
        }
        is_running || timer::is_any_waiting()
    }

    /// Calls `waker` whenever an animation or a delayed binding starts to need the clock, and now if one does.
    pub fn set_waker(&self, waker: impl Fn() + 'static) {
        self.0.waker.replace(Some(Rc::new(waker)));
        timer::set_clock(Rc::downgrade(&self.0) as _);
        self.0.clone().run();
    }

    /// Moves every running animation on by `elapsed`. One that a callback begins meanwhile starts from zero.
    ///
    /// If a callback calls this, the animations that are running then get that time with the next tick.
    pub fn advance(&self, elapsed: Duration) {
        let (duration, elapsed) = (elapsed, nanos(elapsed));
        if self.0.is_ticking.replace(true) {
            self.0.each_running(|player| player.owe_time(elapsed));
            return settle::force(|| timer::advance(duration));
        }
        let tick = || {
            timer::advance(duration);
            self.0.each_running(|player| {
                player.add_time(elapsed);
                publish(player);
            });
        };
        // The next tick will need as much room as this one.
        settle::keep_room(true);
        let ticked = catch_unwind(AssertUnwindSafe(|| settle::force(tick)));
        self.0.is_ticking.set(false);
        self.0.drop_idle_players();
        ticked.unwrap_or_else(|panic| resume_unwind(panic));
    }

    /// Must be called within [`settle::run`].
    pub(super) fn enlist(&self, player: &Rc<Player>) {
        if player.state() != PlaybackState::Running {
            return;
        }
        settle::afterwards(Job::Task(Rc::downgrade(&self.0) as _));
        if player.is_on_clock.replace(true) {
            return;
        }
        let is_full = |players: &Vec<_>| players.len() == players.capacity();
        if is_full(&self.0.players.borrow()) {
            self.0.drop_idle_players();
            let mut players = self.0.players.borrow_mut();
            let room = players.len();
            players.reserve(room);
        }
        self.0.players.borrow_mut().push(player.clone());
    }
}

impl ClockState {
    fn each_running(&self, visit: impl FnMut(&Rc<Player>)) {
        self.players.borrow().iter().filter(|player| player.state() == PlaybackState::Running).for_each(visit);
    }

    fn pop_idle_player(&self) -> Option<Rc<Player>> {
        let idle = self.players.borrow_mut().pop_if(|player| player.state() != PlaybackState::Running)?;
        idle.is_on_clock.set(false);
        Some(idle)
    }

    fn drop_idle_players(&self) {
        let is_idle = |player: &mut Rc<Player>| {
            player.is_on_clock.set(player.state() == PlaybackState::Running);
            !player.is_on_clock.get()
        };
        let _idle: Vec<_> = self.players.borrow_mut().extract_if(.., is_idle).collect();
        if self.players.borrow().is_empty() {
            self.players.take();
            settle::keep_room(false);
        }
    }
}

/// Calls the waker, once the change that began an animation has settled.
impl Task for ClockState {
    fn run(self: Rc<Self>) {
        let waker = self.waker.borrow().clone();
        waker.filter(|_| Clock(self).is_running()).into_iter().for_each(|waker| waker());
    }

    fn stamp(&self) -> &Stamp {
        &self.stamp
    }
}

impl fmt::Debug for Clock {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Clock").field("is_running", &self.is_running()).finish()
    }
}
