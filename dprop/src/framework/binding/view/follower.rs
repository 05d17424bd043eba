//! Hearing of a list's edits and its items' changes, and dealing with them one at a time.

use std::cell::{Cell, OnceCell, RefCell};
use std::collections::VecDeque;
use std::rc::Rc;

use super::arrange::Arrangement;
use super::rules::Rules;
use crate::engine::diagnostics;
use crate::engine::schema::{Error, ErrorKind, Subscription};
use crate::framework::binding::context::Content;
use crate::framework::binding::{DataContext, ListChange, ObservableList, Panics};

/// How many times in a row dealing with one change may cause another.
const MOST_ROUNDS: usize = 1000;

pub(super) struct Follower<T> {
    pub list: ObservableList<T>,
    pub arrangement: Arrangement<T>,
    /// Each with how many jobs led up to it.
    jobs: RefCell<VecDeque<(Job<T>, usize)>>,
    /// That of the job at hand.
    round: Cell<Option<usize>>,
    /// Those for the `Rearrange` that is waiting.
    next_rules: RefCell<Option<Rules<T>>>,
    watching: OnceCell<Subscription>,
}

enum Job<T> {
    Edit(ListChange<T>),
    Place(usize),
    Rearrange,
}

impl<T: Clone + 'static> Follower<T> {
    pub fn new(list: ObservableList<T>) -> Rc<Self> {
        let (jobs, round, next_rules, watching) = Default::default();
        let this = Rc::new(Self { list, arrangement: Arrangement::new(), jobs, round, next_rules, watching });
        let (weak, items) = (Rc::downgrade(&this), this.list.to_vec());
        let follow = move |edit: &ListChange<T>| weak.upgrade().iter().for_each(|it| it.run(Job::Edit(edit.clone())));
        this.watching.get_or_init(|| this.list.observe(follow));
        for (index, item) in items.into_iter().enumerate() {
            this.run(Job::Edit(ListChange::Inserted { index, item }));
        }
        this
    }

    /// Applies the rules to every item, after `edit` has changed them.
    pub fn change_rules(self: &Rc<Self>, edit: impl FnOnce(&mut Rules<T>)) {
        let waiting = self.next_rules.borrow().clone();
        let mut rules = waiting.unwrap_or_else(|| self.arrangement.rules.borrow().clone());
        edit(&mut rules);
        if self.next_rules.replace(Some(rules)).is_none() {
            self.run(Job::Rearrange);
        }
    }

    /// A job that user code causes during another waits for that one.
    fn run(self: &Rc<Self>, job: Job<T>) {
        self.jobs.borrow_mut().push_back((job, self.round.get().map_or(0, |round| round + 1)));
        if self.round.get().is_some() {
            return;
        }
        let mut panics = Panics::default();
        let next = || self.jobs.borrow_mut().pop_front();
        while let Some((job, round)) = next() {
            self.round.set(Some(round));
            panics.catch(|| self.perform(job, round));
        }
        self.round.set(None);
        panics.resume();
    }

    fn perform(self: &Rc<Self>, job: Job<T>, round: usize) {
        match job {
            Job::Edit(ListChange::Inserted { index, item }) => self.insert(index, item),
            Job::Edit(ListChange::Removed { index, .. }) => self.remove(index),
            Job::Edit(ListChange::Moved { from, to }) => self.move_entry(from, to),
            Job::Place(id) => {
                if self.set_queued(id, false) && !is_cut_off(round) {
                    self.arrangement.place(id);
                }
            }
            Job::Rearrange => {
                let rules = self.next_rules.take().filter(|_| !is_cut_off(round));
                rules.into_iter().for_each(|rules| self.arrangement.rearrange(rules));
            }
        }
    }

    fn insert(self: &Rc<Self>, index: usize, item: T) {
        let item = Rc::new(item);
        let id = self.arrangement.entries.borrow_mut().add(index, item.clone());
        let watching = self.watch(id, &item);
        if let Some(entry) = self.arrangement.entries.borrow_mut().get_mut(id) {
            entry.watching = watching;
        }
        self.arrangement.place(id);
    }

    fn remove(&self, index: usize) {
        let Some(id) = self.arrangement.entries.borrow().in_list.id_at(index) else { return };
        let mut panics = Panics::default();
        panics.catch(|| self.arrangement.hide(id));
        let entry = self.arrangement.entries.borrow_mut().take(id);
        drop(entry);
        panics.resume();
    }

    fn move_entry(&self, from: usize, to: usize) {
        let mut entries = self.arrangement.entries.borrow_mut();
        let Some(id) = entries.in_list.id_at(from) else { return };
        entries.in_list.remove(id);
        entries.in_list.insert(to, id);
        drop(entries);
        self.arrangement.place(id);
    }

    /// `None` for a plain value, which cannot change.
    fn watch(self: &Rc<Self>, id: usize, item: &T) -> Option<Subscription> {
        let weak = Rc::downgrade(self);
        let changed = move || {
            if let Some(this) = weak.upgrade().filter(|this| !this.set_queued(id, true)) {
                this.run(Job::Place(id));
            }
        };
        match DataContext::new(item.clone()).0 {
            Content::Source(source) => Some(source.notifier().observe(move |_| changed())),
            Content::Object(grip) => Some(grip.object.upgrade()?.observe_all(move |_, _, _| changed())),
            Content::Nothing | Content::Value(_) => None,
        }
    }

    /// Returns whether the entry was queued.
    fn set_queued(&self, id: usize, is_queued: bool) -> bool {
        let mut entries = self.arrangement.entries.borrow_mut();
        entries.get_mut(id).is_some_and(|entry| std::mem::replace(&mut entry.is_queued, is_queued))
    }
}

fn is_cut_off(round: usize) -> bool {
    if round > MOST_ROUNDS {
        let cause = format!("a view's filter, key or observer has made it arrange again {MOST_ROUNDS} times in a row");
        diagnostics::report(&Error::new(ErrorKind::Loop, cause));
    }
    round > MOST_ROUNDS
}
