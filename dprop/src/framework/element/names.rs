//! Finding elements by name.

use std::cell::RefCell;
use std::collections::HashMap;

use super::Element;
use crate::engine::object::{DependencyObject, ObjectType, WeakObject};
use crate::engine::schema::AnyProperty;
use crate::engine::settle::{self, Job, Roster, Tracker};
use crate::engine::source::Hook;
use crate::framework::signal_map::{SignalMap, make_room};
use crate::framework::template::Instance;

/// The named elements on this thread. Template parts are not here: their template knows them.
#[derive(Default)]
struct Index {
    elements: RefCell<HashMap<String, Roster<WeakObject>>>,
    arrivals: SignalMap<String>,
}

thread_local! {
    static INDEX: Index = Index::default();
}

inventory::submit!(Hook { changing: Some(schedule), is_name: true, ..Hook::on(Element::NAME_PROPERTY.erase()) });

fn schedule(object: &DependencyObject) {
    settle::schedule(Job::call(object, Element::NAME_PROPERTY.erase(), index));
}

fn index(object: &DependencyObject, _: AnyProperty) {
    let Some(element) = object.downcast::<Element>().filter(|_| Instance::of_part(object).is_none()) else { return };
    let name = element.name();
    let join = |index: &Index| {
        index.arrivals.wake(&name);
        let mut elements = index.elements.borrow_mut();
        make_room(&mut elements, |named| !named.is_empty());
        elements.entry(name.clone()).or_default().join(object.weak())
    };
    let ticket = if name.is_empty() { None } else { INDEX.try_with(join).ok() };
    element.details_or_new().among_named.replace(ticket);
}

/// Looks among the parts of the templates that built `from`, innermost first, and then in its tree.
pub(crate) fn find_named(from: &DependencyObject, name: &str, tracker: &mut Tracker<'_>) -> Option<DependencyObject> {
    Instance::around(from).find_map(|instance| instance.part(name)).or_else(|| nearest_in_tree(from, name, tracker))
}

/// Of the elements called `name`, the one whose common ancestor with `from` is nearest.
fn nearest_in_tree(from: &DependencyObject, name: &str, tracker: &mut Tracker<'_>) -> Option<DependencyObject> {
    let mut candidates = Vec::new();
    let gather = |index: &Index| {
        tracker.watch(|| index.arrivals.signal(name));
        if let Some(named) = index.elements.borrow().get(name) {
            named.each(|element| candidates.extend(element.upgrade()));
        }
    };
    INDEX.try_with(gather).ok()?;
    let lineage = std::iter::successors(Some(from.clone()), |object| tracker.parent(object));
    let heights: HashMap<_, _> = lineage.map(|object| object.address()).zip(0..).collect();
    let distance = |candidate: DependencyObject| {
        let is_called = tracker.read(&candidate, Element::NAME_PROPERTY.erase()).with(|own: &String| own == name);
        let lineage = std::iter::successors(Some(candidate.clone()), |object| tracker.parent(object));
        let meeting = lineage.zip(0..).find_map(|(object, depth)| Some((*heights.get(&object.address())?, depth)));
        Some((meeting.filter(|_| is_called)?, candidate))
    };
    candidates
        .into_iter()
        .filter_map(distance)
        .min_by_key(|(distance, _): &((u32, u32), _)| *distance)
        .map(|(_, found)| found)
}

impl Element {
    /// The nearest object called `name` in this element's tree, if it is a `C`. A template's part sees its fellow parts
    /// first; from outside, [`template_part`](Self::template_part) finds them.
    #[doc(alias = "FindName")]
    pub fn find_name<C: ObjectType>(&self, name: &str) -> Option<C> {
        find_named(self, name, &mut Tracker::none())?.downcast()
    }
}
