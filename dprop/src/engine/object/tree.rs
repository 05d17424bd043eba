//! Parents and children. Siblings form a linked list, so that no edit depends on how many there are.

use std::cell::Cell;
use std::rc::Rc;

use super::{DependencyObject, State, WeakObject};
use crate::engine::error::{Error, ErrorKind};
use crate::engine::host;
use crate::engine::schema::Flags;
use crate::engine::settle::{self, Wave};
use crate::engine::store::Heritage;

#[derive(Default)]
pub(crate) struct Tree {
    pub(super) parent: Cell<WeakObject>,
    pub(super) previous: Cell<WeakObject>,
    pub(super) next: Cell<Option<DependencyObject>>,
    pub(super) first_child: Cell<Option<DependencyObject>>,
    last_child: Cell<WeakObject>,
    /// What the children inherit.
    legacy: Cell<Option<Rc<Heritage>>>,
}

#[inline]
fn peek<T: Default, R>(cell: &Cell<T>, read: impl FnOnce(&T) -> R) -> R {
    let value = cell.take();
    let result = read(&value);
    cell.set(value);
    result
}

impl Tree {
    pub fn legacy(&self) -> Option<Rc<Heritage>> {
        peek(&self.legacy, Clone::clone)
    }

    pub fn set_legacy(&self, legacy: Option<Rc<Heritage>>) {
        self.legacy.set(legacy);
    }

    fn link_after(&self, previous: Option<&DependencyObject>, next: Option<DependencyObject>) {
        match &next {
            Some(next) => &next.extra().tree.previous,
            None => &self.last_child,
        }
        .set(previous.map(DependencyObject::weak).unwrap_or_default());
        previous.map_or(&self.first_child, |previous| &previous.extra().tree.next).set(next);
    }
}

impl DependencyObject {
    /// The parent, which owns this object.
    pub fn parent(&self) -> Option<DependencyObject> {
        peek(&self.tree()?.parent, WeakObject::upgrade)
    }

    /// The parent, its parent, and so on up to the root.
    pub fn ancestors(&self) -> impl Iterator<Item = DependencyObject> + use<> {
        std::iter::successors(self.parent(), Self::parent)
    }

    /// The children in order, among them template parts and the objects in `child` properties.
    pub fn children(&self) -> Vec<DependencyObject> {
        std::iter::successors(self.first_child(), Self::next_sibling).collect()
    }

    /// This object's children, each followed by its own descendants. The tree must not change meanwhile, or some may
    /// be missed.
    pub fn descendants(&self) -> impl Iterator<Item = DependencyObject> + use<> {
        let mut pending: Vec<_> = self.first_child().into_iter().collect();
        std::iter::from_fn(move || {
            let object = pending.pop()?;
            pending.extend(object.next_sibling().into_iter().chain(object.first_child()));
            Some(object)
        })
    }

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

    pub(crate) fn check_adoption(&self, child: &DependencyObject) -> Result<(), Error> {
        match child.parent() {
            Some(parent) => Err(self.tree_error(child, &format!("it is already the child of {}", parent.describe()))),
            None => self.check_cycle(child),
        }
    }

    fn check_cycle(&self, child: &DependencyObject) -> Result<(), Error> {
        if child == self || child.is_ancestor_of(self) {
            return Err(self.tree_error(child, "it would be its own ancestor"));
        }
        Ok(())
    }

    pub(crate) fn is_ancestor_of(&self, other: &DependencyObject) -> bool {
        // An object that is n levels above has at least n descendants. Walking both ways at once makes the cost that
        // of the shorter walk.
        self.has_children() && other.ancestors().zip(self.descendants()).any(|(ancestor, _)| ancestor == *self)
    }

    fn tree_error(&self, child: &DependencyObject, cause: &str) -> Error {
        Error::new(
            ErrorKind::Tree,
            format!("{} cannot become the child of {}: {cause}", child.describe(), self.describe()),
        )
    }

    /// Relinks the object without any check. Must be called within [`settle::run`].
    pub(crate) fn reparent(&self, parent: Option<&DependencyObject>, sibling: Option<&DependencyObject>) {
        let tree = &self.extra().tree;
        let old_parent = tree.parent.replace(parent.map(Self::weak).unwrap_or_default()).upgrade();
        let mut _unused_legacy = None;
        if let Some(old_parent) = &old_parent {
            let siblings = &old_parent.extra().tree;
            siblings.link_after(tree.previous.take().upgrade().as_ref(), tree.next.take());
            if !old_parent.has_children() {
                _unused_legacy = siblings.legacy.take();
            }
        }
        if let Some(parent) = parent {
            let siblings = &parent.extra().tree;
            let previous = sibling.map_or(&siblings.last_child, |sibling| &sibling.extra().tree.previous);
            let previous = peek(previous, WeakObject::upgrade);
            siblings.link_after(Some(self), sibling.cloned());
            siblings.link_after(previous.as_ref(), Some(self.clone()));
        }
        self.announce_move();
        for parent in old_parent.iter().chain(parent) {
            host::mark(parent, Flags::AFFECTS_MEASURE);
        }
    }

    pub(super) fn announce_move(&self) {
        settle::spread(self, Wave::Receive);
        if let Some(listeners) = self.listeners() {
            listeners.wake_place();
        }
    }

    #[inline]
    pub(crate) fn tree(&self) -> Option<&Tree> {
        Some(&self.0.extra.get()?.tree)
    }

    #[inline]
    pub(crate) fn has_children(&self) -> bool {
        self.tree().is_some_and(|tree| peek(&tree.first_child, Option::is_some))
    }

    pub(crate) fn each_child_backwards(&self, mut visit: impl FnMut(&DependencyObject)) {
        let last = self.tree().and_then(|tree| peek(&tree.last_child, WeakObject::upgrade));
        std::iter::successors(last, |child| peek(&child.tree()?.previous, WeakObject::upgrade))
            .for_each(|child| visit(&child));
    }

    fn first_child(&self) -> Option<DependencyObject> {
        peek(&self.tree()?.first_child, Clone::clone)
    }

    pub(crate) fn next_sibling(&self) -> Option<DependencyObject> {
        peek(&self.tree()?.next, Clone::clone)
    }
}
