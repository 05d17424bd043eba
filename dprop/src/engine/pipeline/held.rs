//! Following the objects that a property holds: as a child, or for the changes inside it.

use std::cell::RefCell;
use std::collections::HashSet;

use crate::engine::schema::{AnyProperty, Error, ErrorKind, Flags, Meta};
use crate::engine::store::{DependencyObject, PropertyMap, Ticket, WeakObject};
use crate::engine::value::Raw;

/// What each of an object's properties holds.
type HeldObjects = RefCell<PropertyMap<Held>>;

#[derive(Default)]
struct Held {
    /// None for a list.
    object: WeakObject,
    _among_holders: Vec<Ticket<(WeakObject, bool)>>,
}

impl DependencyObject {
    fn held(&self, property: AnyProperty) -> Option<DependencyObject> {
        self.extension::<HeldObjects>()?.borrow().get(property)?.object.upgrade()
    }

    pub(super) fn check_held_child(&self, property: AnyProperty, meta: &Meta, value: &Raw) -> Result<(), Error> {
        if !meta.flags.contains(Flags::CHILD) {
            return Ok(());
        }
        if let Some(children) = property.info().ty.children_in(value) {
            return self.check_held_list(property, &children);
        }
        let Some(child) = property.info().ty.child_in(value) else {
            return Ok(());
        };
        if self.held(property).as_ref() == Some(&child) {
            return Ok(());
        }
        self.check_adoption(&child).map_err(|error| Error::on(ErrorKind::Tree, self, property, error))
    }

    /// Brings the tree and the holders in line with the property's effective value.
    pub(super) fn track_object(&self, property: AnyProperty, meta: &Meta) {
        let (ty, value) = (property.info().ty, self.read(property));
        if let Some(objects) = ty.children_in(&value) {
            if meta.flags.contains(Flags::CHILD) {
                self.track_list(property, &objects);
            }
            return self.hold(property, meta, WeakObject::default(), &objects);
        }
        let new = ty.child_in(&value);
        if self.held(property) == new {
            return;
        }
        self.let_go(property);
        let Some(new) = new else { return };
        if meta.flags.contains(Flags::CHILD) && self.check_adoption(&new).is_ok() {
            new.become_held(self, None);
        }
        self.hold(property, meta, new.weak(), &[new]);
    }

    /// Frees the property's children that are not `wanted`. [`track_object`](Self::track_object) must follow.
    pub(super) fn make_way_for(&self, property: AnyProperty, wanted: &[DependencyObject]) {
        if let Some(mut list) = property.info().ty.children_in(&self.read(property)) {
            let wanted = HashSet::<_>::from_iter(wanted);
            list.retain(|child| wanted.contains(child));
            self.track_list(property, &list);
        } else if self.held(property).as_slice() != wanted {
            self.let_go(property);
        }
    }

    fn let_go(&self, property: AnyProperty) {
        let (old, is_child) = (self.held(property), self.meta(property).flags.contains(Flags::CHILD));
        self.extension_or_default::<HeldObjects>().borrow_mut().remove(property);
        if let Some(old) = old.filter(|old| is_child && old.parent().as_ref() == Some(self)) {
            old.leave_holder();
        }
    }

    fn hold(&self, property: AnyProperty, meta: &Meta, object: WeakObject, all: &[DependencyObject]) {
        let renders = meta.flags.contains(Flags::AFFECTS_RENDER);
        let cares = !meta.flags.contains(Flags::SUB_PROPERTIES_DO_NOT_AFFECT_RENDER);
        let _among_holders = all.iter().filter(|_| cares).map(|held| held.add_holder(self.weak(), renders)).collect();
        let mut held = self.extension_or_default::<HeldObjects>().borrow_mut();
        *held.get_or_insert_with(property, Held::default) = Held { object, _among_holders };
    }
}
