//! Finding elements by name.

use std::cell::RefCell;
use std::collections::{HashMap, HashSet, VecDeque};
use std::rc::Rc;

use super::Element;
use crate::engine::handle::ObjectType;
use crate::engine::pipeline::{Tracker, Watches};
use crate::engine::schema::{AnyProperty, Hook};
use crate::engine::settle::{self, Job};
use crate::engine::store::{DependencyObject, Roster, Signal, Stamp, Task, Ticket, WeakObject};
use crate::framework::signal_map::make_room;
use crate::framework::template::Instance;

/// Up to this many elements of one name, it is quicker to ask where each is than to search the tree.
const FEW: usize = 16;

thread_local! {
    /// Template parts are not here: their template knows them.
    static INDEX: RefCell<HashMap<String, Rc<Namesakes>>> = RefCell::default();
}

/// The elements of one name. While bindings wait on the name, it follows their moves on behalf of them all.
#[derive(Default)]
struct Namesakes {
    elements: Roster<WeakObject>,
    /// Wakes when one of them comes, goes or moves.
    signal: Signal,
    watches: Watches,
    stamp: Stamp,
}

#[derive(Default)]
struct AmongNamesakes(RefCell<Option<Ticket<WeakObject>>>);

/// What markup with this element as its root has named, other than elements.
pub(crate) struct NamedObjects(pub Vec<(String, WeakObject)>);

impl Namesakes {
    fn of(name: &str) -> Option<Rc<Self>> {
        let find = |index: &RefCell<HashMap<String, Rc<Self>>>| {
            let mut index = index.borrow_mut();
            make_room(&mut index, |namesakes| !namesakes.elements.is_empty() || !namesakes.signal.is_empty());
            index.entry(name.to_owned()).or_default().clone()
        };
        INDEX.try_with(find).ok()
    }

    fn watch(self: &Rc<Self>) -> Signal {
        if self.signal.is_empty() {
            self.follow(true);
        }
        self.signal.clone()
    }

    fn follow(self: &Rc<Self>, is_wanted: bool) {
        self.watches.renew(Rc::downgrade(self) as _, |tracker| {
            let mut seen = HashSet::new();
            for element in self.elements.members().iter().take_while(|_| is_wanted).filter_map(WeakObject::upgrade) {
                tracker.read(&element, Element::NAME_PROPERTY.erase());
                let mut next = Some(element);
                while let Some(object) = next.filter(|object| seen.insert(object.address())) {
                    next = tracker.parent(&object);
                }
            }
        });
    }
}

impl Task for Namesakes {
    fn run(self: Rc<Self>) {
        self.follow(!self.signal.is_empty());
        self.signal.wake();
    }

    fn stamp(&self) -> &Stamp {
        &self.stamp
    }
}

inventory::submit!(Hook { changing: Some(schedule), is_name: true, ..Hook::on(Element::NAME_PROPERTY.erase()) });

fn schedule(object: &DependencyObject) {
    settle::schedule(Job::call(object, Element::NAME_PROPERTY.erase(), index));
}

fn index(object: &DependencyObject, _: AnyProperty) {
    let Some(element) = object.downcast::<Element>().filter(|_| Instance::of_part(object).is_none()) else { return };
    let name = element.name();
    let join = |namesakes: Rc<Namesakes>| {
        settle::schedule(Job::Task(Rc::downgrade(&namesakes) as _));
        namesakes.elements.join(object.weak())
    };
    let ticket = if name.is_empty() { None } else { Namesakes::of(&name).map(join) };
    element.extension_or_default::<AmongNamesakes>().0.replace(ticket);
}

/// Looks among the parts of the templates that built `from`, innermost first, and then in its tree.
pub(crate) fn find_named(from: &DependencyObject, name: &str, tracker: &mut Tracker<'_>) -> Option<DependencyObject> {
    Instance::around(from).find_map(|instance| instance.part(name)).or_else(|| nearest_in_tree(from, name, tracker))
}

/// Of the elements called `name`, the one whose common ancestor with `from` is nearest, and of those the highest.
fn nearest_in_tree(from: &DependencyObject, name: &str, tracker: &mut Tracker<'_>) -> Option<DependencyObject> {
    let namesakes = Namesakes::of(name)?;
    tracker.watch(|| namesakes.watch());
    let lineage = std::iter::successors(Some(from.clone()), |object| tracker.parent(object));
    let few: Vec<_> = namesakes.elements.members().iter().filter_map(WeakObject::upgrade).take(FEW + 1).collect();
    if few.len() > FEW { search_outwards(lineage, name) } else { nearest_of(few, lineage) }
}

fn nearest_of(
    candidates: Vec<DependencyObject>,
    lineage: impl Iterator<Item = DependencyObject>,
) -> Option<DependencyObject> {
    let heights: HashMap<_, usize> = lineage.map(|object| object.address()).zip(0..).collect();
    let distance = |candidate: &DependencyObject| {
        let mut lineage = std::iter::once(candidate.clone()).chain(candidate.ancestors()).enumerate();
        lineage.find_map(|(depth, object)| Some((*heights.get(&object.address())?, depth)))
    };
    let in_tree = candidates.into_iter().filter_map(|candidate| Some((distance(&candidate)?, candidate)));
    in_tree.min_by_key(|(distance, _)| *distance).map(|(_, nearest)| nearest)
}

/// Searches below each ancestor in turn, level by level, leaving out what has been searched.
fn search_outwards(mut lineage: impl Iterator<Item = DependencyObject>, name: &str) -> Option<DependencyObject> {
    let is_called = |object: &DependencyObject| {
        let is_indexed = || object.downcast::<Element>().is_some() && Instance::of_part(object).is_none();
        object.with(Element::NAME_PROPERTY, |own| own == name) && is_indexed()
    };
    let mut searched = None;
    lineage.find_map(|ancestor| {
        let below = searched.replace(ancestor.clone());
        let mut pending = VecDeque::from([ancestor]);
        while let Some(object) = pending.pop_front() {
            if is_called(&object) {
                return Some(object);
            }
            pending.extend(object.children().into_iter().filter(|child| Some(child) != below.as_ref()));
        }
        None
    })
}

impl Element {
    /// The nearest object called `name` in this element's tree, if it is a `C`. A template's part sees its fellow parts
    /// first; from outside, [`template_part`](Self::template_part) finds them. It also finds a brush or the like
    /// that has an `x:Name` in the markup that this element or an ancestor is the root of.
    #[doc(alias = "FindName")]
    pub fn find_name<C: ObjectType>(&self, name: &str) -> Option<C> {
        let named_in_markup = |root: DependencyObject| {
            root.extension::<NamedObjects>()?.0.iter().find(|(own, _)| own == name)?.1.upgrade()
        };
        let lineage = || std::iter::once(self.as_object().clone()).chain(self.ancestors());
        find_named(self, name, &mut Tracker::none()).or_else(|| lineage().find_map(named_in_markup))?.downcast()
    }
}
