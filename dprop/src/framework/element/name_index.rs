//! For one name: the highest element of that name at or below each object.
//!
//! The objects that have such an element below them are the *branches*. Each offers its best to its parent, so an
//! element that comes, goes or moves costs only the branches whose best that changes, and wakes only those who asked there.

use std::cell::{Cell, RefCell};
use std::collections::{BTreeMap, HashMap};
use std::rc::{Rc, Weak};

use crate::engine::pipeline::{Tracker, Watches};
use crate::engine::store::{DependencyObject, Signal, Stamp, Task, WeakObject};
use crate::framework::signal_map::make_room;

/// Both maps go by the object's address.
#[derive(Default)]
pub(super) struct NameIndex {
    branches: RefCell<HashMap<usize, Rc<Branch>>>,
    /// Each wakes when its object has another best.
    signals: RefCell<HashMap<usize, Signal>>,
    added: Cell<u64>,
}

/// The least is the best.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Standing {
    depth: usize,
    /// Counts the elements as they get the name.
    serial: u64,
    /// The address of the object that offers it. During a move, two may offer the same element.
    through: usize,
}

/// It runs when its object moves or is dropped.
struct Branch {
    index: Weak<NameIndex>,
    object: WeakObject,
    /// The object itself if it has the name, and the best of each child.
    candidates: RefCell<BTreeMap<Standing, WeakObject>>,
    /// The serial of the best, when the signal last woke.
    announced: Cell<Option<u64>>,
    /// Where it stands among the candidates of its parent.
    offer: Cell<Option<(Weak<Branch>, Standing)>>,
    watches: Watches,
    stamp: Stamp,
}

impl NameIndex {
    pub fn add(self: &Rc<Self>, element: &DependencyObject) {
        let standing =
            Standing { depth: 0, serial: self.added.replace(self.added.get() + 1), through: element.address() };
        let branch = self.branch(element);
        branch.candidates.borrow_mut().insert(standing, element.weak());
        self.update(branch);
    }

    pub fn remove(self: &Rc<Self>, element: &DependencyObject) {
        let branch = self.branch(element);
        branch.candidates.borrow_mut().first_entry().filter(|own| own.key().depth == 0).map(|own| own.remove());
        self.update(branch);
    }

    /// The highest element of the name at or below `object`.
    pub fn best_below(&self, object: &DependencyObject, tracker: &mut Tracker<'_>) -> Option<DependencyObject> {
        tracker.watch(|| {
            let mut signals = self.signals.borrow_mut();
            make_room(&mut signals, |signal| !signal.is_empty());
            signals.entry(object.address()).or_default().clone()
        });
        self.branches.borrow().get(&object.address())?.candidates.borrow().values().find_map(WeakObject::upgrade)
    }

    pub fn is_watched(&self) -> bool {
        self.signals.borrow().values().any(|signal| !signal.is_empty())
    }

    fn branch(self: &Rc<Self>, object: &DependencyObject) -> Rc<Branch> {
        let grow = || {
            let (candidates, announced, offer, watches, stamp) = Default::default();
            let (index, weak) = (Rc::downgrade(self), object.weak());
            let branch = Rc::new(Branch { index, object: weak, candidates, announced, offer, watches, stamp });
            branch.watches.renew(Rc::downgrade(&branch) as _, |tracker| tracker.parent(object));
            branch
        };
        self.branches.borrow_mut().entry(object.address()).or_insert_with(grow).clone()
    }

    /// Passes a change of the branch's candidates or place upwards, as far as it matters.
    fn update(self: &Rc<Self>, branch: Rc<Branch>) {
        let mut pending = vec![branch];
        while let Some(branch) = pending.pop() {
            let best = branch.best();
            self.announce(&branch, best.as_ref().map(|(standing, _)| standing.serial));
            let parent = best.as_ref().and_then(|_| branch.object.upgrade()?.parent());
            if best.is_none() {
                self.prune(&branch);
            }
            branch.offer_to(parent.map(|parent| self.branch(&parent)).zip(best), &mut pending);
        }
    }

    fn announce(&self, branch: &Branch, best: Option<u64>) {
        if branch.announced.replace(best) != best {
            self.signals.borrow().get(&branch.object.address()).into_iter().for_each(Signal::wake);
        }
    }

    fn prune(&self, branch: &Rc<Branch>) {
        let (mut branches, address) = (self.branches.borrow_mut(), branch.object.address());
        if branches.get(&address).is_some_and(|listed| Rc::ptr_eq(listed, branch)) {
            branches.remove(&address);
        }
        if branches.is_empty() {
            branches.shrink_to_fit();
        }
    }
}

impl Branch {
    /// With the standing that it has in the parent.
    fn best(&self) -> Option<(Standing, WeakObject)> {
        let candidates = self.candidates.borrow();
        let (own, element) = candidates.first_key_value().filter(|_| self.object.is_alive())?;
        Some((Standing { depth: own.depth + 1, through: self.object.address(), ..*own }, element.clone()))
    }

    /// Replaces its offer, and lists the branches whose candidates that changes.
    fn offer_to(&self, new: Option<(Rc<Self>, (Standing, WeakObject))>, changed: &mut Vec<Rc<Self>>) {
        let old = self.offer.replace(new.as_ref().map(|(parent, (standing, _))| (Rc::downgrade(parent), *standing)));
        let old = old.and_then(|(parent, standing)| Some((parent.upgrade()?, standing)));
        if let (Some((was, stood)), Some((parent, (standing, _)))) = (&old, &new)
            && Rc::ptr_eq(was, parent)
            && stood == standing
        {
            return;
        }
        if let Some((parent, standing)) = old {
            parent.candidates.borrow_mut().remove(&standing);
            changed.push(parent);
        }
        if let Some((parent, (standing, element))) = new {
            parent.candidates.borrow_mut().insert(standing, element);
            changed.push(parent);
        }
    }
}

impl Task for Branch {
    fn run(self: Rc<Self>) {
        if let Some(index) = self.index.upgrade() {
            index.update(self);
        }
    }

    fn stamp(&self) -> &Stamp {
        &self.stamp
    }
}
