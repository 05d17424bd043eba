use std::cell::{Cell, RefCell};
use std::rc::Rc;

use super::{Ledger, PropertyMap};
use crate::engine::schema::{AnyProperty, Event};

pub(crate) struct Observer<F: ?Sized = dyn Fn(&Event<'_>)> {
    pub is_subscribed: Cell<bool>,
    pub callback: F,
}

/// Each has a serial number, which gives their order. While they are being told, an edit goes to a copy.
pub(crate) type ObserverList = Rc<Ledger<Rc<Observer>>>;

/// The observers of one object.
#[derive(Default)]
pub(crate) struct Observers(RefCell<Lists>);

#[derive(Default)]
struct Lists {
    of_all: Option<ObserverList>,
    /// Each of these has the observers of all properties too.
    by_property: PropertyMap<ObserverList>,
}

impl Observers {
    #[inline(always)]
    pub fn of(&self, property: AnyProperty) -> Option<ObserverList> {
        let lists = self.0.borrow_mut();
        lists.by_property.get(property).or(lists.of_all.as_ref()).cloned()
    }

    pub(super) fn add(&self, property: Option<AnyProperty>, serial: u64, observer: Rc<Observer>) {
        self.edit(property, |list| list.push(serial, observer.clone()));
    }

    /// The caller drops the observer, when nothing is borrowed any more.
    pub fn remove(&self, property: Option<AnyProperty>, serial: u64) -> Option<Rc<Observer>> {
        let mut removed = None;
        self.edit(property, |list| removed = list.remove(serial).or(removed.take()));
        removed.inspect(|observer| observer.is_subscribed.set(false))
    }

    /// Edits each list that an observer of the property is in, or one of all properties.
    fn edit(&self, property: Option<AnyProperty>, mut edit: impl FnMut(&mut Ledger<Rc<Observer>>)) {
        let Lists { of_all, by_property } = &mut *self.0.borrow_mut();
        match property {
            Some(property) => {
                edit(Rc::make_mut(by_property.get_or_insert_with(property, || of_all.clone().unwrap_or_default())));
            }
            None => by_property.values_mut().chain([of_all.get_or_insert_default()]).map(Rc::make_mut).for_each(edit),
        }
    }
}
