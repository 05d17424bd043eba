use std::cell::RefCell;
use std::rc::Rc;

/// A list whose members leave in constant time, by dropping their [`Ticket`]. Dropping a `T` must not run user code.
pub(crate) struct Roster<T>(Rc<RefCell<Seats<T>>>);

struct Seats<T> {
    seats: Vec<Seat<T>>,
    first_free: Option<u32>,
    taken: u32,
}

enum Seat<T> {
    Taken(T),
    Free { next: Option<u32> },
}

pub(crate) struct Ticket<T> {
    roster: Roster<T>,
    seat: u32,
}

impl<T> Roster<T> {
    pub fn join(&self, member: T) -> Ticket<T> {
        let list = &mut *self.0.borrow_mut();
        list.taken += 1;
        let seat = list.first_free.unwrap_or(list.seats.len() as u32);
        match list.seats.get_mut(seat as usize) {
            Some(free) => {
                if let Seat::Free { next } = std::mem::replace(free, Seat::Taken(member)) {
                    list.first_free = next;
                }
            }
            None => {
                // Most rosters never get a second member.
                list.seats.reserve_exact(usize::from(seat == 0));
                list.seats.push(Seat::Taken(member));
            }
        }
        Ticket { roster: self.clone(), seat }
    }

    /// `visit` must not make anyone join or leave.
    #[inline]
    pub fn each(&self, mut visit: impl FnMut(&T)) {
        for seat in &self.0.borrow().seats {
            if let Seat::Taken(member) = seat {
                visit(member);
            }
        }
    }

    pub fn is_empty(&self) -> bool {
        self.0.borrow().taken == 0
    }
}

impl<T> Ticket<T> {
    pub fn is_for(&self, roster: &Roster<T>) -> bool {
        Rc::ptr_eq(&self.roster.0, &roster.0)
    }
}

impl<T> Drop for Ticket<T> {
    fn drop(&mut self) {
        let list = &mut *self.roster.0.borrow_mut();
        list.seats[self.seat as usize] = Seat::Free { next: list.first_free.replace(self.seat) };
        list.taken -= 1;
        if list.taken == 0 {
            list.seats.clear();
            list.seats.shrink_to(4);
            list.first_free = None;
        }
    }
}

impl<T> Clone for Roster<T> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<T> Default for Roster<T> {
    fn default() -> Self {
        Self(Rc::new(RefCell::new(Seats { seats: Vec::new(), first_free: None, taken: 0 })))
    }
}
