//! The view model of the form. Unlike the others, it is a plain struct and no dependency object.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use dprop::{BindingSource, Command, Notifier};

const SEAT_PRICE: f64 = 12.5;

/// An order for tickets.
#[derive(Default, BindingSource)]
pub struct Booking {
    /// Who the tickets are for. Any text gets in, and a blank one is an error.
    #[member(errors = Self::guest_error)]
    pub guest: RefCell<String>,
    /// How many seats. A number that is out of range never gets in.
    #[member(check = Self::check_seats, also = total)]
    pub seats: Cell<i32>,
    /// What is paid on top.
    #[member(check = Self::check_donation, also = total)]
    pub donation: Cell<f64>,
    /// What was last booked.
    #[member(read_only)]
    pub receipt: RefCell<String>,
    /// Writes the receipt.
    pub book: Command,
    notifier: Notifier,
}

impl Booking {
    pub(crate) fn sample() -> Rc<Self> {
        let booking = Rc::new(Self::default());
        booking.set_guest("Ada".to_owned());
        booking.set_seats(2);
        booking.book.set_action(&booking, |booking, _| {
            booking.set_receipt(format!("Booked {} for {}", booking.seats(), booking.guest().trim()));
        });
        booking
    }

    fn total(&self) -> f64 {
        f64::from(self.seats()) * SEAT_PRICE + self.donation()
    }

    fn guest_error(&self) -> Option<&'static str> {
        self.guest().trim().is_empty().then_some("Enter a name")
    }

    fn check_seats(&self, seats: &i32) -> Result<(), &'static str> {
        if (1..=8).contains(seats) { Ok(()) } else { Err("Book from 1 to 8 seats") }
    }

    fn check_donation(&self, donation: &f64) -> Result<(), &'static str> {
        if (0.0..=5000.0).contains(donation) { Ok(()) } else { Err("Give from $0 to $5,000") }
    }
}
