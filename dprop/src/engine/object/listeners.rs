//! Those who want to know of changes to one object.

use std::cell::{Cell, OnceCell, Ref, RefCell};
use std::rc::Rc;

use super::{DependencyObject, WeakObject};
use crate::engine::pipeline::Held;
use crate::engine::schema::AnyProperty;
use crate::engine::settle::{Event, Ledger, Roster, Signal, Ticket};
use crate::engine::store::PropertyMap;

pub(crate) type Callback = Rc<dyn Fn(&Event<'_>)>;

#[derive(Default)]
pub(crate) struct Listeners {
    signals: RefCell<PropertyMap<Signal>>,
    /// Wakes when the object gets another parent, or is dropped.
    place: OnceCell<Signal>,
    observers: RefCell<Ledger<Observer>>,
    /// The bits of the properties that have had an observer or a holder.
    heard: Cell<u64>,
    /// The bits of those that have had a signal.
    signalled: Cell<u64>,
    /// The objects that hold this one in a property.
    holders: OnceCell<Roster<Holder>>,
    /// The objects that this one holds.
    pub held: RefCell<PropertyMap<Held>>,
}

struct Observer {
    /// `None` for all of them.
    property: Option<AnyProperty>,
    callback: Callback,
}

impl Observer {
    #[inline]
    fn watches(&self, property: AnyProperty) -> bool {
        self.property.is_none_or(|watched| watched == property)
    }
}

#[derive(Clone)]
pub(crate) struct Holder {
    pub object: WeakObject,
    /// If not, it only passes the news on to its own holders.
    pub renders: bool,
}

impl Listeners {
    #[inline]
    pub fn hear(&self, bit: u64) -> bool {
        self.heard.get() & bit != 0
    }

    pub fn wake(&self, property: AnyProperty) {
        self.signal(property).into_iter().for_each(|signal| signal.wake());
    }

    #[inline(always)]
    pub fn signal(&self, property: AnyProperty) -> Option<Ref<'_, Signal>> {
        Ref::filter_map(
            self.signals.borrow(),
            #[inline(always)]
            |signals| signals.get(property),
        )
        .ok()
    }

    #[inline(always)]
    pub fn has_watchers(&self, property: AnyProperty, bit: u64) -> bool {
        self.signalled.get() & bit != 0 && self.signal(property).is_some_and(|signal| !signal.is_empty())
    }

    pub fn wake_place(&self) {
        self.place.get().into_iter().for_each(Signal::wake);
    }

    /// Every signal that has a watcher.
    pub fn signals(&self) -> Vec<Signal> {
        let signals = self.signals.borrow();
        signals
            .iter()
            .map(|(_, signal)| signal)
            .chain(self.place.get())
            .filter(|signal| !signal.is_empty())
            .cloned()
            .collect()
    }

    /// The first observer of the property whose serial number is at least `from`.
    pub fn next_observer(&self, property: AnyProperty, from: u64) -> Option<(u64, Callback)> {
        let observers = self.observers.borrow();
        let (serial, observer) = observers.iter_from(from).find(|(_, observer)| observer.watches(property))?;
        Some((serial, observer.callback.clone()))
    }

    pub fn has_observer(&self, serial: u64) -> bool {
        self.observers.borrow().iter_from(serial).next().is_some_and(|(found, _)| found == serial)
    }

    /// The property's observer, if it has exactly one.
    #[inline(always)]
    pub fn sole_observer(&self, property: AnyProperty) -> Option<Callback> {
        let (observers, mut sole) = (self.observers.borrow(), None);
        for observer in observers.iter() {
            if observer.watches(property) && sole.replace(observer).is_some() {
                return None;
            }
        }
        Some(sole?.callback.clone())
    }

    /// The caller drops the callback, when nothing is borrowed any more.
    pub(super) fn remove_observer(&self, serial: u64) -> Option<Callback> {
        self.observers.borrow_mut().remove(serial).map(|observer| observer.callback)
    }
}

impl DependencyObject {
    #[inline]
    pub(crate) fn listeners(&self) -> Option<&Listeners> {
        self.0.extra.get()?.listeners.get().map(Box::as_ref)
    }

    pub(crate) fn listeners_or_new(&self) -> &Listeners {
        self.extra().listeners.get_or_init(Box::default)
    }

    /// Wakes when the property may have changed, or the object is dropped.
    pub(crate) fn signal(&self, property: AnyProperty) -> Signal {
        let (listeners, bit) = (self.listeners_or_new(), property.info().bit);
        self.slots().mark_watched(bit);
        listeners.signalled.set(listeners.signalled.get() | bit);
        listeners.signals.borrow_mut().get_or_insert_with(property, Signal::default).clone()
    }

    /// Wakes when the object gets another parent, or is dropped.
    pub(crate) fn place_signal(&self) -> &Signal {
        self.listeners_or_new().place.get_or_init(Signal::default)
    }

    pub(super) fn add_observer(&self, serial: u64, property: Option<AnyProperty>, callback: Callback) {
        let listeners = self.listen_to(property.map_or(u64::MAX, |property| property.info().bit));
        listeners.observers.borrow_mut().push(serial, Observer { property, callback });
    }

    pub(crate) fn add_holder(&self, holder: Holder) -> Ticket<Holder> {
        self.listen_to(u64::MAX).holders.get_or_init(Roster::default).join(holder)
    }

    pub(crate) fn has_holders(&self) -> bool {
        self.holders().is_some_and(|holders| !holders.is_empty())
    }

    /// Passes each holder, and whether it renders what it holds.
    pub(crate) fn each_holder(&self, mut visit: impl FnMut(DependencyObject, bool)) {
        let Some(holders) = self.holders() else { return };
        holders.each(|holder| holder.object.upgrade().into_iter().for_each(|object| visit(object, holder.renders)));
    }

    fn holders(&self) -> Option<&Roster<Holder>> {
        self.listeners()?.holders.get()
    }

    fn listen_to(&self, bits: u64) -> &Listeners {
        let listeners = self.listeners_or_new();
        listeners.heard.set(listeners.heard.get() | bits);
        self.slots().mark_watched(bits);
        listeners
    }
}
