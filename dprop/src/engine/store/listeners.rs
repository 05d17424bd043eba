//! Those who want to know of changes to one object, other than the dependents of its cells.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use super::{DependencyObject, Ledger, PropertyMap, Roster, Signal, State, Ticket, WeakObject};
use crate::engine::schema::{AnyProperty, Concerns, Event};

pub(crate) struct Observer<F: ?Sized = dyn Fn(&Event<'_>)> {
    pub is_subscribed: Cell<bool>,
    pub callback: F,
}

/// Each has a serial number, which gives their order.
#[derive(Default)]
pub(crate) struct Observers {
    of_one: RefCell<PropertyMap<Ledger<Rc<Observer>>>>,
    of_all: RefCell<Ledger<Rc<Observer>>>,
}

impl Observers {
    /// The first observer of the property whose serial number is at least `from`.
    #[inline]
    pub fn next(&self, property: AnyProperty, from: u64) -> Option<(u64, Rc<Observer>)> {
        let (of_one, of_all) = (self.of_one.borrow(), self.of_all.borrow());
        let of_one = of_one.get(property).and_then(|observers| observers.iter_from(from).next());
        let of_all = if of_all.is_empty() { None } else { of_all.iter_from(from).next() };
        let (serial, observer) = of_one.filter(|one| of_all.is_none_or(|all| one.0 < all.0)).or(of_all)?;
        Some((serial, observer.clone()))
    }

    /// The caller drops the observer, when nothing is borrowed any more.
    pub fn remove(&self, property: Option<AnyProperty>, serial: u64) -> Option<Rc<Observer>> {
        let removed = match property {
            Some(property) => self.of_one.borrow_mut().get_mut(property)?.remove(serial),
            None => self.of_all.borrow_mut().remove(serial),
        };
        removed.inspect(|observer| observer.is_subscribed.set(false))
    }
}

/// The objects that hold this one in a property, each with whether it renders what it holds. One that does not only
/// passes the news on to its own holders.
#[derive(Default)]
pub(crate) struct Holders(pub Roster<(WeakObject, bool)>);

/// Wakes when the object gets another parent, or is dropped.
#[derive(Default)]
pub(crate) struct PlaceSignal(pub Signal);

impl DependencyObject {
    /// With no property, the observer is for all of them.
    pub(crate) fn add_observer(&self, property: Option<AnyProperty>, serial: u64, observer: Rc<Observer>) {
        let observers = self.extension_or_default::<Observers>();
        match property {
            Some(one) => observers.of_one.borrow_mut().get_or_insert_with(one, Ledger::default).push(serial, observer),
            None => observers.of_all.borrow_mut().push(serial, observer),
        }
        self.add_concerns(property.map_or(Concerns::ALL, |property| property.info().listener()));
        self.set_state(State::OBSERVED, true);
    }

    pub(crate) fn add_holder(&self, holder: WeakObject, renders: bool) -> Ticket<(WeakObject, bool)> {
        self.add_concerns(Concerns::ALL);
        self.set_state(State::HELD, true);
        self.extension_or_default::<Holders>().0.join((holder, renders))
    }

    #[inline]
    pub(crate) fn holders(&self) -> Option<&Holders> {
        if self.is(State::HELD) { self.extension::<Holders>().filter(|holders| !holders.0.is_empty()) } else { None }
    }
}
