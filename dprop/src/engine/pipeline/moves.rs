//! Giving an object another parent.

use crate::engine::schema::{Error, ErrorKind, Flags};
use crate::engine::settle;
use crate::engine::store::{DependencyObject, PlaceSignal, State};

impl DependencyObject {
    pub(crate) fn check_adoption(&self, child: &DependencyObject) -> Result<(), Error> {
        match child.parent() {
            Some(parent) => Err(self.tree_error(child, &format!("it is already the child of {}", parent.describe()))),
            None => self.check_cycle(child),
        }
    }

    pub(crate) fn check_cycle(&self, child: &DependencyObject) -> Result<(), Error> {
        if child == self || child.is_ancestor_of(self) {
            return Err(self.tree_error(child, "it would be its own ancestor"));
        }
        Ok(())
    }

    #[cold]
    pub(crate) fn tree_error(&self, child: &DependencyObject, cause: &str) -> Error {
        Error::new(
            ErrorKind::Tree,
            format!("{} cannot become the child of {}: {cause}", child.describe(), self.describe()),
        )
    }

    /// Moves the object without any check. Must be called within a change.
    pub(crate) fn reparent(&self, parent: Option<&DependencyObject>, sibling: Option<&DependencyObject>) {
        let old_parent = self.relink(parent, sibling);
        let childless = old_parent.as_ref().filter(|old_parent| !old_parent.has_children());
        let _needless = childless.map(|old_parent| old_parent.extra().for_children.take());
        self.announce_move();
        if settle::is_host_listening() {
            old_parent.iter().chain(parent).for_each(|parent| settle::mark(parent, Flags::AFFECTS_MEASURE));
        }
    }

    /// Makes the object a child that only `holder` can take away again, before `sibling`.
    pub(super) fn become_held(&self, holder: &DependencyObject, sibling: Option<&DependencyObject>) {
        self.set_state(State::HELD_AS_CHILD, true);
        self.reparent(Some(holder), sibling);
    }

    /// Makes a held child a root.
    pub(crate) fn leave_holder(&self) {
        self.set_state(State::HELD_AS_CHILD, false);
        self.reparent(None, None);
    }

    pub(super) fn announce_move(&self) {
        settle::spread(self, Self::inherit_from_parent);
        if let Some(place) = self.extension::<PlaceSignal>() {
            place.0.wake();
        }
    }
}
