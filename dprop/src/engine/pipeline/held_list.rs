//! Following a `child` property that holds a list.

use std::cell::RefCell;
use std::collections::HashSet;

use crate::engine::schema::{AnyProperty, Error, ErrorKind};
use crate::engine::store::{DependencyObject, PropertyMap, WeakObject};

/// The children that each of an object's lists has given it, in order.
#[derive(Default)]
struct HeldLists(RefCell<PropertyMap<Vec<WeakObject>>>);

impl DependencyObject {
    fn held_list(&self, property: AnyProperty) -> Vec<DependencyObject> {
        let alive = |list: &Vec<WeakObject>| list.iter().filter_map(WeakObject::upgrade).collect();
        self.extension::<HeldLists>().and_then(|lists| lists.0.borrow().get(property).map(alive)).unwrap_or_default()
    }

    pub(super) fn check_held_list(&self, property: AnyProperty, children: &[DependencyObject]) -> Result<(), Error> {
        let (held, mut seen) = (HashSet::<_>::from_iter(self.held_list(property)), HashSet::new());
        let check = |child| match seen.insert(child) {
            false => Err(self.tree_error(child, "it is in the list twice")),
            true if held.contains(child) => Ok(()),
            true => self.check_adoption(child),
        };
        children.iter().try_for_each(check).map_err(|error| Error::on(ErrorKind::Tree, self, property, error))
    }

    /// Makes `children` the property's children, where the old ones were. Those that stay in place are not touched.
    pub(super) fn track_list(&self, property: AnyProperty, children: &[DependencyObject]) {
        let old = self.held_list(property);
        let mut next = old.last().and_then(Self::next_sibling);
        let wanted = HashSet::<_>::from_iter(children);
        let (mut staying, leaving): (HashSet<_>, _) = old.into_iter().partition(|child| wanted.contains(child));
        for child in &leaving {
            child.leave_holder();
        }
        let mut held = Vec::new();
        for child in children.iter().rev() {
            let stays = staying.remove(child);
            if !stays && self.check_adoption(child).is_err() {
                continue;
            }
            if !stays || child.next_sibling() != next {
                child.become_held(self, next.as_ref());
            }
            held.push(child.weak());
            next = Some(child.clone());
        }
        held.reverse();
        *self.extension_or_default::<HeldLists>().0.borrow_mut().get_or_insert_with(property, Vec::new) = held;
    }
}
