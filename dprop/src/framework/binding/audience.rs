//! Who listens to the members of one source.

use std::cell::{Cell, OnceCell, RefCell};
use std::rc::Rc;

use super::panics::Panics;
use crate::engine::registry::name_hash;
use crate::engine::schema::Subscription;
use crate::engine::settle;
use crate::engine::store::{Ledger, Signal};

#[derive(Default)]
pub(super) struct Audience {
    /// For each member that a binding reads, ordered by the hash of its name. Two names with one hash would only
    /// make a binding read once too often.
    members: RefCell<Vec<(u64, Signal)>>,
    everything: OnceCell<Signal>,
    observers: OnceCell<Rc<Observers>>,
}

type Observer = Rc<dyn Fn(Option<&str>)>;

#[derive(Default)]
struct Observers {
    all: RefCell<Ledger<Observer>>,
    next_serial: Cell<u64>,
}

impl Audience {
    pub fn signal(&self, member: &str) -> Signal {
        let (mut members, hash) = (self.members.borrow_mut(), name_hash(member));
        if let Ok(index) = members.binary_search_by_key(&hash, |(hash, _)| *hash) {
            return members[index].1.clone();
        }
        if members.len() == members.capacity() {
            members.retain(|(_, signal)| !signal.is_empty());
        }
        let (index, signal) = (members.partition_point(|(other, _)| *other < hash), Signal::default());
        members.insert(index, (hash, signal.clone()));
        signal
    }

    /// Wakes when all members change at once, or the source is dropped.
    pub fn everything(&self) -> Signal {
        self.everything.get_or_init(Signal::default).clone()
    }

    /// The signal of the bindings that read `member`, if there are any.
    pub fn readers_of(&self, member: &str) -> Option<Signal> {
        let members = self.members.borrow();
        if members.is_empty() {
            return None;
        }
        let index = members.binary_search_by_key(&name_hash(member), |(hash, _)| *hash).ok()?;
        Some(members[index].1.clone())
    }

    pub fn readers_of_all(&self) -> Option<Signal> {
        self.everything.get().cloned()
    }

    pub fn observe(&self, observer: Observer) -> Subscription {
        let observers = self.observers.get_or_init(Rc::default);
        let serial = observers.next_serial.replace(observers.next_serial.get() + 1);
        observers.all.borrow_mut().push(serial, observer);
        let observers = Rc::downgrade(observers);
        Subscription::new(move || drop(observers.upgrade().and_then(|it| it.all.borrow_mut().remove(serial))))
    }

    pub fn has_observers(&self) -> bool {
        self.observers.get().is_some_and(|observers| !observers.all.borrow().is_empty())
    }

    /// Updates the bindings, and then calls the observers. A panic in one keeps the news from no other.
    pub fn tell(&self, readers: Option<Signal>, member: Option<&str>) {
        let Some(observers) = self.observers.get() else { return wake(readers) };
        let mut panics = Panics::default();
        panics.catch(|| wake(readers));
        // As a change, it is cut off if observers and setters call each other without end.
        panics.catch(|| settle::run_or_report(|| observers.call(member)));
        panics.resume();
    }
}

pub(super) fn wake(readers: Option<Signal>) {
    if let Some(readers) = readers.filter(|readers| !readers.is_empty()) {
        settle::run_or_report(|| readers.wake());
    }
}

impl Observers {
    fn call(&self, member: Option<&str>) {
        let (mut from, horizon) = (0, self.next_serial.get());
        let next = |from| self.all.borrow().first_from(from).map(|(serial, found)| (serial, found.clone()));
        while let Some((serial, observer)) = next(from).filter(|(serial, _)| *serial < horizon) {
            settle::guarded(move || observer(member));
            from = serial + 1;
        }
    }
}
