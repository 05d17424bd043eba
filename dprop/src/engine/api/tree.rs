//! Editing the tree.

use crate::engine::schema::Error;
use crate::engine::settle;
use crate::engine::store::{DependencyObject, State};

impl DependencyObject {
    /// Makes `child` the last child. The parent keeps it alive, and it inherits from the parent.
    ///
    /// # Errors
    /// If `child` has a parent already, or is this object or one of its ancestors.
    pub fn add_child(&self, child: &DependencyObject) -> Result<(), Error> {
        self.adopt(child, None)
    }

    /// Makes `child` the child just before `sibling`.
    ///
    /// # Errors
    /// If `sibling` is not a child of this object, or as for [`add_child`](Self::add_child).
    pub fn insert_child_before(&self, child: &DependencyObject, sibling: &DependencyObject) -> Result<(), Error> {
        self.adopt(child, Some(sibling))
    }

    /// Makes `child` a root. False if it is not a child of this object, or if a `child` property or the template
    /// holds it.
    pub fn remove_child(&self, child: &DependencyObject) -> bool {
        if child.parent().as_ref() != Some(self) || child.is(State::HELD_AS_CHILD) {
            return false;
        }
        settle::run_or_report(|| child.reparent(None, None)).is_some()
    }

    /// Makes this object a child of `parent`, wherever it was: just before `sibling`, or else the last. Its values go
    /// from the old ones to the new ones in one step.
    ///
    /// # Errors
    /// If `parent` is this object or lies below it, `sibling` is not its child, or a `child` property or a template
    /// holds this object.
    #[doc(alias = "set_parent")]
    pub fn move_to(&self, parent: &DependencyObject, sibling: Option<&DependencyObject>) -> Result<(), Error> {
        if self.is(State::HELD_AS_CHILD) {
            return Err(parent.tree_error(self, "a `child` property or a template holds it"));
        }
        parent.check_cycle(self)?;
        parent.place(self, sibling)
    }

    fn adopt(&self, child: &DependencyObject, sibling: Option<&DependencyObject>) -> Result<(), Error> {
        self.check_adoption(child)?;
        self.place(child, sibling)
    }

    fn place(&self, child: &DependencyObject, sibling: Option<&DependencyObject>) -> Result<(), Error> {
        if sibling.is_some_and(|sibling| sibling.parent().as_ref() != Some(self)) {
            return Err(self.tree_error(child, "the sibling is not one of its children"));
        }
        settle::run(|| {
            if sibling != Some(child) {
                child.reparent(Some(self), sibling);
            }
            Ok(())
        })
    }
}
