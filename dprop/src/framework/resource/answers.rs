//! Remembering where a key was found, so that look-ups from deep in a tree need not each go all the way up.
//!
//! An answer is for one key and one scope, and is filed in the scope's nearest dictionary. If that dictionary lacks the
//! key, the answer is derived from that of the next scope out. An edit expires the answers in the edited dictionary,
//! and all that were derived from them.

use std::any::Any;
use std::cell::{Cell, RefCell};
use std::collections::HashMap;
use std::rc::{Rc, Weak};

use super::key::ResourceKey;
use crate::engine::store::{Roster, Signal, Ticket};

/// A table forgets nothing until it has this many keys.
const LEAST_ROOM: usize = 64;

/// `H` names a dictionary.
pub(super) struct Answer<H> {
    /// The dictionary that has the key, if any has.
    pub holder: Option<H>,
    /// Woken when the answer expires.
    pub readers: Signal,
    is_expired: Cell<bool>,
    derived: Roster<Weak<Self>>,
    basis: Option<(Rc<Self>, Ticket<Weak<Self>>)>,
}

impl<H: Clone> Answer<H> {
    pub fn new(holder: Option<H>) -> Rc<Self> {
        let (readers, is_expired, derived) = Default::default();
        Rc::new(Self { holder, readers, is_expired, derived, basis: None })
    }

    /// The same answer, for a scope further in.
    pub fn derive(self: Rc<Self>) -> Rc<Self> {
        let (readers, is_expired, derived) = Default::default();
        Rc::new_cyclic(|new| {
            let ticket = self.derived.join(new.clone());
            Self { holder: self.holder.clone(), readers, is_expired, derived, basis: Some((self, ticket)) }
        })
    }
}

/// Unlinks a long chain of derived answers without recursion.
impl<H> Drop for Answer<H> {
    fn drop(&mut self) {
        let mut basis = self.basis.take();
        while let Some(mut answer) = basis.and_then(|(answer, _)| Rc::into_inner(answer)) {
            basis = answer.basis.take();
        }
    }
}

/// The answers that are filed in one dictionary. A key has several while a move replaces the dictionary's scope.
pub(super) struct Answers<H>(RefCell<HashMap<ResourceKey, Vec<Filed<H>>>>);

struct Filed<H> {
    scope: Weak<dyn Any>,
    answer: Weak<Answer<H>>,
    /// Set where a look-up began. Any other answer lives only as long as one that is derived from it.
    kept: Option<Rc<Answer<H>>>,
}

impl<H> Filed<H> {
    fn valid_answer(&self) -> Option<Rc<Answer<H>>> {
        self.answer.upgrade().filter(|answer| !answer.is_expired.get() && self.scope.strong_count() > 0)
    }

    fn is_for(&self, scope: &Rc<impl Any>) -> bool {
        std::ptr::addr_eq(self.scope.as_ptr(), Rc::as_ptr(scope))
    }
}

impl<H> Answers<H> {
    pub fn is_empty(&self) -> bool {
        self.0.borrow().is_empty()
    }

    pub fn get(&self, key: &ResourceKey, scope: &Rc<impl Any>) -> Option<Rc<Answer<H>>> {
        self.0.borrow().get(key)?.iter().find(|filed| filed.is_for(scope))?.valid_answer()
    }

    pub fn file(&self, key: &ResourceKey, scope: &Rc<impl Any>, answer: &Rc<Answer<H>>) {
        self.make_room();
        let mut table = self.0.borrow_mut();
        let all = table.entry(key.clone()).or_default();
        all.retain(|filed| filed.valid_answer().is_some());
        all.reserve_exact(1);
        all.push(Filed { scope: Rc::downgrade(scope) as _, answer: Rc::downgrade(answer), kept: None });
    }

    /// Keeps a filed answer alive while it has readers, and until room is needed if it has none.
    pub fn keep(&self, key: &ResourceKey, scope: &Rc<impl Any>) {
        for filed in self.0.borrow_mut().get_mut(key).into_iter().flatten().filter(|filed| filed.is_for(scope)) {
            filed.kept = filed.answer.upgrade();
        }
    }

    /// Must be called within a change.
    pub fn expire(&self, key: &ResourceKey) {
        let Some(all) = self.0.borrow_mut().remove(key) else { return };
        let mut pending: Vec<_> = all.iter().filter_map(|filed| filed.answer.upgrade()).collect();
        while let Some(answer) = pending.pop() {
            if !answer.is_expired.replace(true) {
                answer.readers.wake();
                answer.derived.each(|derived| pending.extend(derived.upgrade()));
            }
        }
    }

    /// Forgets the answers that nobody reads, each time the table is about to grow.
    fn make_room(&self) {
        let mut table = self.0.borrow_mut();
        if table.len() < table.capacity().max(LEAST_ROOM) {
            return;
        }
        table.retain(|_, all| {
            all.retain_mut(|filed| {
                filed.kept.take_if(|answer| answer.readers.is_empty());
                filed.valid_answer().is_some()
            });
            !all.is_empty()
        });
        let room = table.len();
        table.reserve(room);
    }
}

impl<H> Default for Answers<H> {
    fn default() -> Self {
        Self(RefCell::default())
    }
}
