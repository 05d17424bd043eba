//! Lists whose members come and go at any rate, in any order, without the list getting slow or staying large.

use std::cell::{Ref, RefCell};
use std::rc::Rc;

use super::SmallList;

/// Members in the order they came, each under a serial number that only grows.
#[derive(Clone)]
pub(crate) struct Ledger<T> {
    /// One that has left stays as a gap until half of them have.
    members: SmallList<(u64, Option<T>)>,
    gaps: usize,
}

impl<T> Ledger<T> {
    pub fn push(&mut self, serial: u64, member: T) {
        self.members.push((serial, Some(member)));
    }

    /// Adds a member under the next free number, which comes round again only after that member has left.
    #[inline]
    pub fn append(&mut self, member: T) -> u64 {
        let serial = self.members.last().map_or(0, |(last, _)| last + 1);
        self.push(serial, member);
        serial
    }

    #[inline]
    pub fn is_empty(&self) -> bool {
        self.members.is_empty()
    }

    #[inline]
    pub fn remove(&mut self, serial: u64) -> Option<T> {
        if matches!(self.members, SmallList::One((only, _)) if only == serial) {
            return self.members.remove(0).1;
        }
        let index = self.members.binary_search_by_key(&serial, |(serial, _)| *serial).ok()?;
        let member = self.members[index].1.take()?;
        self.gaps += 1;
        if self.gaps * 2 > self.members.len() {
            self.members.retain(|(_, member)| member.is_some());
            self.gaps = 0;
        }
        Some(member)
    }

    #[inline]
    pub fn iter(&self) -> impl Iterator<Item = &T> {
        self.members.iter().filter_map(|(_, member)| member.as_ref())
    }

    /// The members with their serial numbers, and the gaps.
    #[inline(always)]
    pub fn places(&self) -> &[(u64, Option<T>)] {
        &self.members
    }

    /// The first member whose serial number is at least `from`.
    pub fn first_from(&self, from: u64) -> Option<(u64, &T)> {
        let later = &self.members[self.members.partition_point(|(serial, _)| *serial < from)..];
        later.iter().find_map(|(serial, member)| Some((*serial, member.as_ref()?)))
    }
}

impl<T> Default for Ledger<T> {
    fn default() -> Self {
        Self { members: SmallList::default(), gaps: 0 }
    }
}

/// A shared [`Ledger`] whose members leave by dropping their [`Ticket`]. Dropping a `T` must not run user code.
pub(crate) struct Roster<T>(Rc<RefCell<Ledger<T>>>);

pub(crate) struct Ticket<T> {
    roster: Roster<T>,
    serial: u64,
}

impl<T> Roster<T> {
    pub fn join(&self, member: T) -> Ticket<T> {
        Ticket { roster: self.clone(), serial: self.0.borrow_mut().append(member) }
    }

    /// `visit` must not make anyone join or leave.
    #[inline]
    pub fn each(&self, visit: impl FnMut(&T)) {
        self.0.borrow().iter().for_each(visit);
    }

    #[inline(always)]
    pub fn members(&self) -> Ref<'_, Ledger<T>> {
        self.0.borrow()
    }

    #[inline]
    pub fn is_empty(&self) -> bool {
        self.0.borrow().is_empty()
    }
}

impl<T> Ticket<T> {
    pub fn is_for(&self, roster: &Roster<T>) -> bool {
        Rc::ptr_eq(&self.roster.0, &roster.0)
    }
}

impl<T> Drop for Ticket<T> {
    fn drop(&mut self) {
        self.roster.0.borrow_mut().remove(self.serial);
    }
}

impl<T> Clone for Roster<T> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<T> Default for Roster<T> {
    fn default() -> Self {
        Self(Rc::default())
    }
}
