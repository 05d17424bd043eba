//! The enter and exit actions of one runner's triggers.

use std::cell::{Cell, RefCell};
use std::rc::{Rc, Weak};

use super::{Rule, Runner};
use crate::engine::error::{Error, ErrorKind};
use crate::engine::object::DependencyObject;
use crate::engine::settle::{self, Job, Stamp, Task};
use crate::framework::animation::Begun;
use crate::framework::element::Element;

thread_local! {
    /// The actors that are due, during an `Interval`.
    static WAITING: RefCell<Option<Vec<Weak<Actor>>>> = const { RefCell::new(None) };
}

/// While it lives no trigger's actions run, since the objects that they test and animate are not finished.
#[cfg(feature = "xaml")]
pub(crate) struct Interval {
    is_outermost: bool,
}

#[cfg(feature = "xaml")]
impl Interval {
    pub fn begin() -> Self {
        let begin = |waiting: &RefCell<Option<_>>| {
            let earlier = waiting.take();
            let is_outermost = earlier.is_none();
            waiting.replace(Some(earlier.unwrap_or_default()));
            is_outermost
        };
        Self { is_outermost: WAITING.try_with(begin).unwrap_or(false) }
    }
}

#[cfg(feature = "xaml")]
impl Drop for Interval {
    fn drop(&mut self) {
        let due = if self.is_outermost { WAITING.take().unwrap_or_default() } else { Vec::new() };
        if !due.is_empty() && !std::thread::panicking() {
            settle::force(|| due.into_iter().for_each(|actor| settle::afterwards(Job::Task(actor))));
        }
    }
}

/// It acts once a change has settled, so that a trigger which only flickered does nothing.
pub(crate) struct Actor {
    runner: RefCell<Weak<Runner>>,
    rules: Rc<[Rule]>,
    has_entered: Box<[Cell<bool>]>,
    begun: Begun,
    /// The change in which it last ran, and how often.
    rounds: Cell<(u64, usize)>,
    stamp: Stamp,
}

impl Actor {
    pub fn new(runner: &Rc<Runner>) -> Rc<Self> {
        let (rules, (begun, rounds, stamp)) = (runner.rules.clone(), Default::default());
        let has_entered = rules.iter().map(|_| Cell::new(false)).collect();
        Rc::new(Self { runner: RefCell::new(Rc::downgrade(runner)), rules, has_entered, begun, rounds, stamp })
    }

    /// Stops its storyboards at the end of the change, unless the same triggers are back by then.
    pub fn retire(self: &Rc<Self>, host: &DependencyObject) {
        self.runner.take();
        host.assume::<Element>().details_or_new().retired_actors.borrow_mut().push(self.clone());
        settle::afterwards(Job::call(host, Element::STYLE_PROPERTY.erase(), |host, _| {
            let retired = host.assume::<Element>().details_or_new().retired_actors.take();
            retired.into_iter().for_each(|actor| actor.begun.stop_all());
        }));
    }

    pub fn rehire(runner: &Rc<Runner>, host: &DependencyObject) -> Option<Rc<Self>> {
        let element = host.assume::<Element>();
        let mut retired = element.details()?.retired_actors.borrow_mut();
        let index = retired.iter().position(|actor| Rc::ptr_eq(&actor.rules, &runner.rules))?;
        retired[index].runner.replace(Rc::downgrade(runner));
        Some(retired.remove(index))
    }

    fn count_round(&self, runner: &Runner) -> Result<(), Error> {
        let (change, rounds) = self.rounds.get();
        let rounds = if change == settle::change_id() { rounds + 1 } else { 1 };
        self.rounds.set((settle::change_id(), rounds));
        if rounds <= settle::MAX_ROUNDS {
            return Ok(());
        }
        Err(Error::new(ErrorKind::Loop, format!("storyboards keep flipping {} in a loop", runner.subjects().concat())))
    }
}

impl Task for Actor {
    fn run(self: Rc<Self>) {
        let Some(runner) = self.runner.borrow().upgrade() else { return };
        let wait =
            |waiting: &RefCell<Option<Vec<_>>>| waiting.borrow_mut().as_mut().map(|due| due.push(Rc::downgrade(&self)));
        if WAITING.try_with(wait) == Ok(Some(())) {
            return;
        }
        if let Err(error) = self.count_round(&runner) {
            return settle::report(error);
        }
        // Exits come first, so that a trigger which takes over from another has the last word.
        for entering in [false, true] {
            for ((rule, is_active), has_entered) in self.rules.iter().zip(&runner.is_active).zip(&self.has_entered) {
                if is_active.get() != entering || has_entered.replace(entering) == entering {
                    continue;
                }
                for action in if entering { &rule.on_enter } else { &rule.on_exit } {
                    let Some(host) = runner.host() else { return };
                    self.begun.perform(action, &host).err().into_iter().for_each(settle::report);
                }
            }
        }
    }

    fn stamp(&self) -> &Stamp {
        &self.stamp
    }
}
