use std::cell::{Cell, RefCell};
use std::fmt;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::rc::Rc;
use std::time::Duration;

use super::PlaybackState;
use super::playback::Player;
use super::timing::nanos;
use crate::engine::settle::{self, Job, Stamp, Task};

/// How many animations settle together in a tick. This keeps the engine's queues within the room they hold on to.
const BATCH: usize = 1024;

/// The time of this thread's animations. It moves only when the host advances it.
#[derive(Clone)]
pub struct Clock(Rc<Inner>);

#[derive(Default)]
struct Inner {
    /// Those that were running when last looked at. Held, paused and finished ones are not here.
    players: RefCell<Vec<Rc<Player>>>,
    is_ticking: Cell<bool>,
    /// Time that a callback added in the middle of a tick.
    owed: Cell<Option<f64>>,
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

    /// Whether any animation needs the clock to advance. While none does, the host can sleep.
    pub fn is_running(&self) -> bool {
        self.0.players.borrow().iter().any(|player| player.state() == PlaybackState::Running)
    }

    /// Calls `waker` whenever an animation starts to need the clock, and now if one does.
    pub fn set_waker(&self, waker: impl Fn() + 'static) {
        self.0.waker.replace(Some(Rc::new(waker)));
        self.0.clone().run();
    }

    /// Moves every running animation on by `elapsed`. One that a callback begins meanwhile starts from zero.
    ///
    /// If a callback calls this, that time is added to the next tick.
    pub fn advance(&self, elapsed: Duration) {
        let elapsed = nanos(elapsed) + self.0.owed.take().unwrap_or(0.0);
        if self.0.is_ticking.replace(true) {
            return self.0.owed.set(Some(elapsed));
        }
        // All times move before any value does, so no callback sees one animation ahead of another.
        let count = self.0.players.borrow().len();
        let is_running = |player: &&Rc<Player>| player.state() == PlaybackState::Running;
        self.0.players.borrow().iter().filter(is_running).for_each(|player| player.add_time(elapsed));

        let (mut next, mut panic) = (0, None);
        while next < count {
            let batch = || {
                let (players, mut queued) = (self.0.players.borrow(), 0);
                while next < count && queued < BATCH {
                    queued += players[next].publish();
                    next += 1;
                }
            };
            panic = panic.or(catch_unwind(AssertUnwindSafe(|| settle::force(batch))).err());
        }
        self.0.is_ticking.set(false);
        self.0.sweep();
        if let Some(panic) = panic {
            resume_unwind(panic);
        }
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
        if !self.0.is_ticking.get() && is_full(&self.0.players.borrow()) {
            self.0.sweep();
            let mut players = self.0.players.borrow_mut();
            let room = players.len();
            players.reserve(room);
        }
        self.0.players.borrow_mut().push(player.clone());
    }
}

impl Inner {
    fn sweep(&self) {
        let is_idle = |player: &mut Rc<Player>| {
            player.is_on_clock.set(player.state() == PlaybackState::Running);
            !player.is_on_clock.get()
        };
        let _idle: Vec<_> = self.players.borrow_mut().extract_if(.., is_idle).collect();
    }
}

/// Calls the waker, once the change that began an animation has settled.
impl Task for Inner {
    fn run(self: Rc<Self>) {
        let waker = self.waker.borrow().clone();
        waker.filter(|_| Clock(self).is_running()).into_iter().for_each(|waker| waker());
    }

    fn stamp(&self) -> &Stamp {
        &self.stamp
    }

    fn subjects(&self) -> Vec<String> {
        Vec::new()
    }
}

impl fmt::Debug for Clock {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Clock").field("is_running", &self.is_running()).finish()
    }
}
