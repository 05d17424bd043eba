//! A binding never makes its target keep itself or an ancestor alive. It only lends such an object: the property holds
//! it weakly, and each read makes a handle.

use std::collections::HashSet;
use std::iter::successors;

use super::DataContext;
use super::live::Live;
use super::node::may_hold_objects;
use crate::engine::pipeline::Tracker;
use crate::engine::schema::{Class, TypeInfo, Value};
use crate::engine::settle;
use crate::engine::store::{DependencyObject, Offer, peek};
use crate::engine::value::Raw;
use crate::framework::element::Element;

/// Whether `held` is `object` or an ancestor of it. If `held` is an element, the tracker follows later moves too. Other
/// objects are seldom parents.
pub(super) fn is_at_or_above(held: &DependencyObject, object: &DependencyObject, tracker: &mut Tracker<'_>) -> bool {
    if held.is_a(Class::of::<Element>()) {
        successors(Some(object.clone()), |below| tracker.parent(below)).any(|above| above == *held)
    } else {
        held == object || held.is_ancestor_of(object)
    }
}

impl Live {
    /// `data_context` holds an ancestor weakly by itself, whatever has set it.
    #[inline]
    pub fn may_lend(&self) -> bool {
        may_hold_objects(self.property.info().ty) && self.property != Element::DATA_CONTEXT_PROPERTY.erase()
    }

    /// The same offer, as a loan if it holds the target or an ancestor.
    pub fn lent(&self, offer: Offer, target: &DependencyObject, tracker: &mut Tracker<'_>) -> Offer {
        let Offer::Value(value) = offer else { return offer };
        let once_gone = || target.class_default(self.property, target.meta(self.property));
        let value = loan_of(&value, self.property.info().ty, target, &once_gone, tracker).unwrap_or(value);
        match peek(&self.reading, Offer::clone) {
            Offer::Value(old) if (old.is_loan() || value.is_loan()) && self.is_same(&old, &value) => {
                // Each loan is a new box, and a loop must come to rest. Otherwise an equal one is not passed over.
                let stays = settle::may_be_looping() && old.is_loan() == value.is_loan();
                let offer = Offer::Value(if stays { old } else { value });
                self.reading.set(offer.clone());
                offer
            }
            _ => Offer::Value(value),
        }
    }
}

/// `None` if the value holds neither `target` nor an ancestor.
fn loan_of(
    value: &Raw,
    ty: &'static TypeInfo,
    target: &DependencyObject,
    once_gone: &dyn Fn() -> Raw,
    tracker: &mut Tracker<'_>,
) -> Option<Raw> {
    let (core, inside) = (ty.core(), ty.unwrap_core(value)?);
    if let Some(list) = core.handles {
        let line: HashSet<_> = successors(Some(target.clone()), |below| tracker.parent(below)).collect();
        let mut owned = (list.unwrap)(&inside);
        if !owned.iter().any(|object| line.contains(object)) {
            return None;
        }
        let all: Vec<_> = owned.iter().map(DependencyObject::weak).collect();
        owned.retain(|object| !line.contains(object));
        return Some(Raw::loan(move || {
            let _kept_alive = &owned;
            ty.wrap_core((list.wrap)(all.iter().filter_map(|object| object.upgrade()).collect()))
        }));
    }
    let (held, wrap) = object_and_wrapper(&inside, core)?;
    is_at_or_above(&held, target, tracker).then(|| {
        let (held, once_gone) = (held.weak(), once_gone());
        Raw::loan(move || held.upgrade().map_or_else(|| once_gone.clone(), |held| ty.wrap_core(wrap(held))))
    })
}

type Wrapper = Box<dyn Fn(DependencyObject) -> Raw>;

/// The one object in a value, and how to make that value from it again.
fn object_and_wrapper(value: &Raw, ty: &'static TypeInfo) -> Option<(DependencyObject, Wrapper)> {
    if let Some(handle) = ty.handle {
        Some(((handle.unwrap)(value), Box::new(handle.wrap)))
    } else if ty.is::<DataContext>() {
        Some((value.with(DataContext::object)?, Box::new(|object| Raw::new(DataContext::from(&object)))))
    } else if ty.is::<Value>() {
        let Value { raw, ty } = value.get();
        let (object, wrap) = object_and_wrapper(&ty.unwrap_core(&raw)?, ty.core())?;
        Some((object, Box::new(move |object| Raw::new(Value { raw: ty.wrap_core(wrap(object)), ty }))))
    } else {
        None
    }
}
