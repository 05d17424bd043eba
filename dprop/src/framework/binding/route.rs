//! Where a binding's paths have led. It walks them again only when something on the way changes; a new value at an
//! end is read straight from the cell there.

use std::cell::{Cell, RefCell};
use std::rc::{Rc, Weak};

use super::member::Member;
use super::node::{Identity, Node, may_hold_objects};
use super::path::ReadEnd;
use super::spec::{Rule, Start};
use super::step::{Broken, Step};
use super::{BindingSource, Origin, Spec};
use crate::engine::pipeline::{Tracker, Watches};
use crate::engine::schema::{AnyProperty, Value};
use crate::engine::store::{DependencyObject, Dependent, PropertyCell, SmallList, Task, Ticket, ValueWatch, peek};
use crate::engine::value::Raw;

#[derive(Default)]
pub(super) struct Route {
    /// What lies on the way to the ends.
    watches: Watches,
    /// One for each path, so several for a combination.
    ends: RefCell<SmallList<End>>,
    known: Cell<Known>,
    /// The cell at the only end, if that is what is known.
    source: Cell<Weak<PropertyCell>>,
}

/// How much of the last walk can be used again.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum Known {
    #[default]
    Nothing,
    /// The value follows from those at the ends.
    Ends,
    /// The value is the very one in the cell at the only end.
    Cell,
}

/// Where one path started and ended. It keeps no object or source alive.
#[derive(PartialEq)]
pub(super) struct End {
    origin: Identity,
    place: Place,
}

enum Place {
    Cell(ValueWatch),
    Member {
        source: Weak<dyn BindingSource>,
        index: usize,
        _watch: Ticket<Dependent>,
    },
    /// The path is broken, or ends at something that takes a walk to read.
    Elsewhere,
}

impl PartialEq for Place {
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Cell(a), Self::Cell(b)) => a.cell.ptr_eq(&b.cell),
            (Self::Member { source: a, .. }, Self::Member { source: b, .. }) => a.ptr_eq(b),
            (Self::Elsewhere, Self::Elsewhere) => true,
            _ => false,
        }
    }
}

impl End {
    /// For a binding that does not follow its source's value.
    pub fn at(node: Option<&Node>) -> Self {
        Self { origin: Node::identity(node), place: Place::Elsewhere }
    }
}

/// An [`End`] as it was at one moment. It keeps no object or source alive.
pub(super) struct Sample {
    origin: Identity,
    source: Identity,
    cell: Weak<PropertyCell>,
    /// The cell's, unless it may hold objects.
    value: Option<Value>,
}

impl PartialEq for Sample {
    fn eq(&self, other: &Self) -> bool {
        (&self.origin, &self.source) == (&other.origin, &other.source)
            && self.cell.ptr_eq(&other.cell)
            && self.value.as_ref().zip(other.value.as_ref()).is_none_or(|(ours, theirs)| ours.equals(theirs))
    }
}

impl Route {
    pub fn samples(&self) -> Vec<Sample> {
        let sample = |End { origin, place }: &End| {
            let (source, cell) = match place {
                Place::Cell(watch) => (Identity::Nothing, watch.cell.clone()),
                Place::Member { source, .. } => (Identity::Source(source.clone()), Weak::new()),
                _ => (Identity::Nothing, Weak::new()),
            };
            let value = cell.upgrade().map(|cell| cell.property.typed_value(cell.value()));
            Sample { origin: origin.clone(), source, cell, value: value.filter(|value| !may_hold_objects(value.ty)) }
        };
        self.ends.borrow().iter().map(sample).collect()
    }

    /// Watches the members of view models at the ends.
    pub fn track_members(&self, tracker: &mut Tracker<'_>) {
        let member = |end: &End| match &end.place {
            Place::Member { source, index, .. } => Some((source.upgrade()?, *index)),
            _ => None,
        };
        let members: Vec<_> = self.ends.borrow().iter().filter_map(member).collect();
        for (source, index) in members {
            source.notifier().track_all(tracker);
            tracker.watch(|| source.notifier().signal(source.members()[index]));
        }
    }

    /// Has the next read walk the paths again.
    pub fn forget_shortcuts(&self) {
        self.known.set(Known::Nothing);
    }

    #[inline(always)]
    pub fn known(&self) -> Known {
        self.known.get()
    }

    /// Runs `find`, which lists the ends, and watches what it reads. Also says whether the ends are other ones now.
    pub fn renew<R>(
        &self,
        task: Weak<dyn Task>,
        find: impl FnOnce(&mut Tracker<'_>, &mut SmallList<End>) -> R,
    ) -> (R, bool) {
        self.known.set(Known::Nothing);
        self.source.take();
        let mut ends = SmallList::default();
        let found = self.watches.renew(task, |tracker| find(tracker, &mut ends));
        let old = self.ends.replace(ends);
        let has_moved = *old != **self.ends.borrow();
        (found, has_moved)
    }

    /// Walks the spec's paths and reads it. `finish` gets the result, and may read more.
    pub fn walk<R>(
        &self,
        task: Weak<dyn Task>,
        spec: &Spec,
        target: &DependencyObject,
        bound: AnyProperty,
        finish: impl FnOnce(Result<Value, Broken>, &mut Tracker<'_>) -> R,
    ) -> (R, bool) {
        let walked = self.renew(task, |tracker, ends| {
            let mut read_end = |spec: &Spec, origin: &Origin, tracker: &mut Tracker<'_>| {
                let start = origin.find(target, Some(bound), tracker);
                let mut end = End::at(start.as_ref());
                let member = spec.walk(start, target, Some(bound), tracker);
                end.place = member.as_ref().map_or(Place::Elsewhere, |member| Place::watch(member, tracker));
                let is_watched = !matches!(end.place, Place::Elsewhere);
                ends.push(end);
                Ok(if is_watched { member?.read(&mut Tracker::none()) } else { member?.read(tracker) })
            };
            finish(spec.evaluate(target, tracker, &mut read_end), tracker)
        });
        self.known.set(self.judge(spec));
        walked
    }

    fn judge(&self, spec: &Spec) -> Known {
        let ends = self.ends.borrow();
        if let ([End { place: Place::Cell(watch), .. }], Start::Origin(_)) = (&ends[..], &spec.start)
            && let Some(ty) = watch.cell.upgrade().map(|cell| cell.property.info().ty)
            && spec.steps[spec.links()..].iter().all(|step| matches!(step, Step::Into(to) if to.id == ty.id))
        {
            self.source.set(watch.cell.clone());
            return Known::Cell;
        }
        let are_watched = ends.iter().all(|end| !matches!(end.place, Place::Elsewhere));
        if are_watched && reads_only_its_ends(spec) { Known::Ends } else { Known::Nothing }
    }

    /// For [`Known::Cell`]. `None` if the object is being dropped.
    #[inline(always)]
    pub fn value_in_cell(&self) -> Option<Raw> {
        Some(peek(&self.source, Weak::upgrade)?.value())
    }

    /// For [`Known::Ends`].
    #[inline(always)]
    pub fn read_ends(
        &self,
        spec: &Spec,
        target: &DependencyObject,
        tracker: &mut Tracker<'_>,
    ) -> Result<Value, Broken> {
        spec.evaluate(target, tracker, &mut KnownEnds { route: self, next: 0 })
    }

    /// For what a new value at an end turns out to need, though the one at the last walk did not.
    pub fn watch_too(&self, task: Weak<dyn Task>, object: &DependencyObject, property: AnyProperty) {
        self.watches.add(task, object, property);
    }

    #[inline(never)]
    fn read_member(&self, index: usize) -> Option<Value> {
        let (source, member) = match &self.ends.borrow().get(index)?.place {
            Place::Member { source, index, .. } => (source.upgrade()?, *index),
            _ => return None,
        };
        Some(source.get(source.members().get(member)?))
    }
}

struct KnownEnds<'a> {
    route: &'a Route,
    next: usize,
}

impl ReadEnd for KnownEnds<'_> {
    #[inline(always)]
    fn read_end(&mut self, _: &Spec, _: &Origin, _: &mut Tracker<'_>) -> Result<Value, Broken> {
        self.next += 1;
        if let Some(End { place: Place::Cell(watch), .. }) = self.route.ends.borrow_mut().get(self.next - 1) {
            let cell = watch.cell.upgrade().ok_or(None)?;
            return Ok(cell.property.typed_value(cell.value()));
        }
        self.route.read_member(self.next - 1).ok_or(None)
    }
}

impl Place {
    fn watch(member: &Member, tracker: &mut Tracker<'_>) -> Self {
        match (member, tracker.value_taker()) {
            (Member::Property(object, property), Some(taker)) => Self::Cell(object.cell(*property).watch(taker)),
            (Member::Of(source, index), Some(taker)) => {
                source.notifier().track_all(tracker);
                let _watch = source.notifier().signal(source.members()[*index]).join(taker);
                Self::Member { source: Rc::downgrade(source), index: *index, _watch }
            }
            _ => Self::Elsewhere,
        }
    }
}

/// False if a link follows a combination or a fallback, or if not every path is walked each time.
fn reads_only_its_ends(spec: &Spec) -> bool {
    match &spec.start {
        Start::Origin(_) => spec.links() + spec.steps_after_fallback <= spec.steps.len(),
        Start::Combination(..) if matches!(spec.rule(), Some(Rule::First | Rule::Remember(_))) => false,
        Start::Combination(inputs, _) => spec.links() == 0 && inputs.iter().all(reads_only_its_ends),
    }
}
