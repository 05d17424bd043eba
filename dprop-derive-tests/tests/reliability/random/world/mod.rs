//! Real objects, on which operations are acted out. Any call into dprop may come back here, so nothing stays borrowed.

mod library;
mod perform;
mod wild;

use std::cell::{Cell, RefCell};
use std::collections::HashMap;
use std::rc::Rc;

use dprop::prelude::*;
use dprop::{InvalidationQueue, Playback};

use super::ears::{Ear, Ears};
use super::scenario::{Audience, DATA_SLOTS, Kind, SHARED_DICTIONARIES, SLOTS, Setup};
use super::traps::{may_be_in_default, may_have_leaked};
use library::Library;
use wild::UserSource;

type Weak = WeakRef<DependencyObject>;

const PART_NAMES: [&str; 2] = ["outer", "inner"];

#[derive(Default)]
pub struct World {
    library: Library,
    slots: [Slot; SLOTS],
    shared: [ResourceDictionary; SHARED_DICTIONARIES],
    ears: RefCell<HashMap<Weak, Ears>>,
    pub queue: Option<InvalidationQueue>,
    user_source: RefCell<Rc<UserSource>>,
    last_playback: RefCell<Option<Playback>>,
}

#[derive(Default)]
struct Slot {
    object: RefCell<Weak>,
    handle: Cell<Option<DependencyObject>>,
}

fn name_of(slot: usize) -> String {
    format!("slot{slot}")
}

impl World {
    pub fn new(setup: &Setup) -> Self {
        let mut world = Self { queue: setup.is_hosted.then(InvalidationQueue::current), ..Self::default() };
        for (slot, &(kind, audience)) in setup.objects.iter().enumerate() {
            let object = world.create(slot, kind);
            world.observe(&object, audience);
        }
        world.library = Library::new(setup, &world);
        world
    }

    fn create(&self, slot: usize, kind: Kind) -> DependencyObject {
        let object = kind.class().create().unwrap();
        object.set(Element::NAME_PROPERTY, name_of(slot));
        self.slots[slot].object.replace(object.downgrade());
        self.slots[slot].handle.set(Some(object.clone()));
        object
    }

    pub fn object(&self, slot: usize) -> Option<DependencyObject> {
        self.slots[slot].object.borrow().upgrade()
    }

    pub fn part(&self, slot: usize, part: usize) -> Option<DependencyObject> {
        self.object(slot)?.downcast::<Element>()?.template_part(PART_NAMES[part])
    }

    /// Those in the slots, and their parts.
    pub fn objects(&self) -> Vec<DependencyObject> {
        (0..SLOTS).flat_map(|slot| [self.object(slot), self.part(slot, 0), self.part(slot, 1)]).flatten().collect()
    }

    pub fn observe(&self, object: &DependencyObject, audience: Audience) {
        let new = (audience != Audience::Nobody && !may_be_in_default())
            .then(|| (object.downgrade(), Ears::on(object, audience)));
        let _old = self.ears.borrow_mut().remove(&object.downgrade());
        self.ears.borrow_mut().extend(new);
    }

    pub fn ears(&self, object: &DependencyObject) -> Vec<Rc<Ear>> {
        self.ears.borrow().get(&object.downgrade()).map(|ears| ears.all.clone()).unwrap_or_default()
    }

    pub fn release_trees(&self) {
        self.slots[DATA_SLOTS..].iter().for_each(|slot| slot.handle.set(None));
    }

    /// Drops all that the world holds. That must free every object.
    pub fn end(self) {
        let objects: Vec<_> = self.objects().iter().map(ObjectType::downgrade).collect();
        drop(self);
        let survivor = objects.iter().find_map(WeakRef::upgrade);
        assert!(survivor.is_none() || may_have_leaked(), "{survivor:?} outlives its roots");
    }
}
