//! Parents and children. Siblings form a linked list, so that no edit depends on how many there are.

use super::{DependencyObject, Extra, State, WeakObject, peek};
use crate::engine::schema::Concerns;

impl Extra {
    fn link_after(&self, previous: Option<&DependencyObject>, next: Option<DependencyObject>) {
        match &next {
            Some(next) => &next.extra().previous,
            None => &self.last_child,
        }
        .set(previous.map(DependencyObject::weak).unwrap_or_default());
        previous.map_or(&self.first_child, |previous| &previous.extra().next).set(next);
    }

    /// Makes roots of the children of an object that is being dropped.
    pub fn unlink_children(&self, mut visit: impl FnMut(DependencyObject)) {
        let mut next = self.first_child.take();
        while let Some(child) = next {
            let links = child.extra();
            next = links.next.take();
            links.previous.take();
            links.parent.take();
            child.set_state(State::HELD_AS_CHILD, false);
            visit(child);
        }
    }
}

impl DependencyObject {
    /// The parent, which owns this object.
    #[inline]
    pub fn parent(&self) -> Option<DependencyObject> {
        peek(&self.links()?.parent, WeakObject::upgrade)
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

    pub(crate) fn is_ancestor_of(&self, other: &DependencyObject) -> bool {
        // An object that is n levels above has at least n descendants. Walking both ways at once makes the cost that
        // of the shorter walk.
        self.has_children() && other.ancestors().zip(self.descendants()).any(|(ancestor, _)| ancestor == *self)
    }

    /// Moves the object to just before `sibling`, or else to the end, and tells nobody. Returns the old parent.
    pub(crate) fn relink(&self, parent: Option<&Self>, sibling: Option<&Self>) -> Option<Self> {
        let links = self.extra();
        let old_parent = links.parent.replace(parent.map(Self::weak).unwrap_or_default()).upgrade();
        if let Some(old_parent) = &old_parent {
            old_parent.extra().link_after(links.previous.take().upgrade().as_ref(), links.next.take());
        }
        if let Some(parent) = parent {
            let siblings = parent.extra();
            let previous = sibling.map_or(&siblings.last_child, |sibling| &sibling.extra().previous);
            let previous = peek(previous, WeakObject::upgrade);
            siblings.link_after(Some(self), sibling.cloned());
            siblings.link_after(previous.as_ref(), Some(self.clone()));
            parent.add_concerns(Concerns::CHILDREN);
        }
        old_parent
    }

    #[inline(always)]
    fn links(&self) -> Option<&Extra> {
        self.data().extra.get().map(Box::as_ref)
    }

    #[inline]
    pub(crate) fn has_children(&self) -> bool {
        self.links().is_some_and(|links| peek(&links.first_child, Option::is_some))
    }

    pub(crate) fn each_child_backwards(&self, mut visit: impl FnMut(&DependencyObject)) {
        let last = self.links().and_then(|links| peek(&links.last_child, WeakObject::upgrade));
        std::iter::successors(last, |child| peek(&child.links()?.previous, WeakObject::upgrade))
            .for_each(|child| visit(&child));
    }

    fn first_child(&self) -> Option<DependencyObject> {
        peek(&self.links()?.first_child, Clone::clone)
    }

    #[cfg(feature = "framework")]
    pub(crate) fn previous_sibling(&self) -> Option<DependencyObject> {
        peek(&self.links()?.previous, WeakObject::upgrade)
    }

    pub(crate) fn next_sibling(&self) -> Option<DependencyObject> {
        peek(&self.links()?.next, Clone::clone)
    }
}
