//! Finding elements by name.

use std::cell::{OnceCell, RefCell};
use std::collections::HashMap;
use std::rc::Rc;

use super::Element;
use super::name_index::NameIndex;
use crate::engine::handle::ObjectType;
use crate::engine::pipeline::Tracker;
use crate::engine::schema::{AnyProperty, Hook};
use crate::engine::settle::{self, Job};
use crate::engine::store::{DependencyObject, Roster, Ticket, WeakObject};
use crate::framework::budget::Budget;
use crate::framework::signal_map::make_room;
use crate::framework::template::Instance;

/// Up to this many elements of one name, a single look-up asks where each is, and builds no index.
const FEW: usize = 16;

thread_local! {
    /// Template parts are not here: their template knows them.
    static BY_NAME: RefCell<HashMap<String, Rc<Namesakes>>> = RefCell::default();
}

/// The elements of one name.
#[derive(Default)]
struct Namesakes {
    elements: Roster<WeakObject>,
    /// Built when it is first needed, and kept up to date from then on.
    index: OnceCell<Rc<NameIndex>>,
}

#[derive(Default)]
struct AmongNamesakes(RefCell<Option<(Rc<Namesakes>, Ticket<WeakObject>)>>);

/// What markup with this element as its root has named, other than elements.
pub(crate) struct NamedObjects(pub HashMap<String, WeakObject>);

impl Namesakes {
    fn of(name: &str) -> Option<Rc<Self>> {
        let find = |by_name: &RefCell<HashMap<String, Rc<Self>>>| {
            let mut by_name = by_name.borrow_mut();
            make_room(&mut by_name, |namesakes| namesakes.is_used());
            by_name.entry(name.to_owned()).or_default().clone()
        };
        BY_NAME.try_with(find).ok()
    }

    fn is_used(&self) -> bool {
        !self.elements.is_empty() || self.index.get().is_some_and(|index| index.is_watched())
    }

    fn index(&self) -> &NameIndex {
        self.index.get_or_init(|| {
            let index = Rc::<NameIndex>::default();
            self.elements.members().iter().filter_map(WeakObject::upgrade).for_each(|element| index.add(&element));
            index
        })
    }

    /// All of them, if they are few.
    fn few(&self) -> Option<Vec<DependencyObject>> {
        let some: Vec<_> = self.elements.members().iter().filter_map(WeakObject::upgrade).take(FEW + 1).collect();
        (some.len() <= FEW).then_some(some)
    }
}

inventory::submit!(Hook { changing: Some(schedule), is_name: true, ..Hook::on(Element::NAME_PROPERTY.erase()) });

fn schedule(object: &DependencyObject) {
    settle::schedule(Job::call(object, Element::NAME_PROPERTY.erase(), file));
}

/// Files the element under its present name.
fn file(object: &DependencyObject, _: AnyProperty) {
    let Some(element) = object.downcast::<Element>().filter(|_| Instance::of_part(object).is_none()) else { return };
    let (name, AmongNamesakes(place)) = (element.name(), element.extension_or_default());
    if let Some((former, _)) = place.take() {
        former.index.get().into_iter().for_each(|index| index.remove(object));
    }
    if let Some(namesakes) = Some(&name).filter(|name| !name.is_empty()).and_then(|name| Namesakes::of(name)) {
        namesakes.index.get().into_iter().for_each(|index| index.add(object));
        let ticket = namesakes.elements.join(object.weak());
        place.replace(Some((namesakes, ticket)));
    }
}

/// Looks among the parts of the templates that built `from`, innermost first, and then in its tree.
pub(crate) fn find_named(from: &DependencyObject, name: &str, tracker: &mut Tracker<'_>) -> Option<DependencyObject> {
    Instance::around(from).find_map(|instance| instance.part(name)).or_else(|| nearest_in_tree(from, name, tracker))
}

/// Of the elements called `name`, the one whose common ancestor with `from` is nearest, of those the highest, and of
/// those the first to get the name.
fn nearest_in_tree(from: &DependencyObject, name: &str, tracker: &mut Tracker<'_>) -> Option<DependencyObject> {
    let namesakes = Namesakes::of(name)?;
    let is_single_look_up = tracker.value_taker().is_none();
    if is_single_look_up && let Some(few) = namesakes.few() {
        return nearest_of(few, from);
    }
    let (index, mut reached) = (namesakes.index(), from.clone());
    for _ in (0..).take_while(|&level| Budget::allows_search(level)) {
        match index.best_below(&reached, tracker) {
            None => reached = tracker.parent(&reached)?,
            found => return found,
        }
    }
    None
}

fn nearest_of(candidates: Vec<DependencyObject>, from: &DependencyObject) -> Option<DependencyObject> {
    let heights: HashMap<_, usize> = lineage(from).map(|object| object.address()).zip(0..).collect();
    let distance = |candidate: &DependencyObject| {
        lineage(candidate).enumerate().find_map(|(depth, object)| Some((*heights.get(&object.address())?, depth)))
    };
    let in_tree = candidates.into_iter().filter_map(|candidate| Some((distance(&candidate)?, candidate)));
    in_tree.min_by_key(|(distance, _)| *distance).map(|(_, nearest)| nearest)
}

fn lineage(object: &DependencyObject) -> impl Iterator<Item = DependencyObject> + use<> {
    std::iter::once(object.clone()).chain(object.ancestors())
}

impl Element {
    /// The nearest object called `name` in this element's tree, if it is a `C`. A template's part sees its fellow parts
    /// first; from outside, [`template_part`](Self::template_part) finds them. It also finds a brush or the like
    /// that has an `x:Name` in the markup that this element or an ancestor is the root of.
    #[doc(alias = "FindName")]
    pub fn find_name<C: ObjectType>(&self, name: &str) -> Option<C> {
        let named_in_markup = |root: DependencyObject| root.extension::<NamedObjects>()?.0.get(name)?.upgrade();
        find_named(self, name, &mut Tracker::none()).or_else(|| lineage(self).find_map(named_in_markup))?.downcast()
    }
}
