//! Real objects do what the model says, and tell their listeners exactly that.

use std::collections::HashMap;

use dprop::prelude::*;
use proptest::collection::vec;

use super::classes::{Number, typed};
use super::generate::{focus, focused, op, setup};
use super::model::{Id, Model, Refusal};
use super::scenario::{Op, Prop, SLOTS, Setup};
use super::world::World;

#[test]
fn random_operations_agree_with_the_model() {
    super::check_cases((setup(), focus(), vec(op(), 1..100)), 60, |(setup, focus, ops)| {
        let world = World::new(&setup);
        compare_run(&world, &setup, ops.into_iter().map(|op| focused(op, focus)));
        world.end();
    });
}

/// The world must be as `setup` describes it.
pub fn compare_run(world: &World, setup: &Setup, mut ops: impl Iterator<Item = Op>) {
    let mut comparison = Comparison { world, model: Model::new(setup), known: HashMap::new() };
    world.queue.iter().for_each(|queue| drop(queue.drain()));
    if ops.all(|op| comparison.step(op)) {
        comparison.pairs().iter().for_each(|(id, object)| comparison.compare_values(*id, object));
    }
}

struct Comparison<'a> {
    world: &'a World,
    model: Model,
    known: HashMap<Id, WeakRef<DependencyObject>>,
}

impl Comparison<'_> {
    /// False if the model cannot go on.
    fn step(&mut self, op: Op) -> bool {
        let first_new = self.model.nodes.len();
        let expected = self.model.apply(op);
        if expected == Err(Refusal::Unspecified) {
            return true;
        }
        let outcome = self.world.perform(op);
        assert_eq!(outcome.clone().map_err(|error| error.kind().into()), expected, "{op:?}: {outcome:?}");

        let (pairs, marks) = (self.pairs(), self.world.queue.as_ref().map(|queue| queue.drain()));
        if pairs.iter().any(|(id, object)| self.has_kept_passing_value(*id, object)) {
            return false;
        }
        for (id, object) in pairs {
            // Objects that nobody observes are read only at the end, so that their lazy state is tested too.
            if !self.world.ears(&object).is_empty() {
                self.compare_values(id, &object);
                self.compare_events(id, &object);
            }
            if let Some(marks) = marks.as_ref().filter(|_| id < first_new) {
                let is_marked = marks.iter().any(|mark| mark.object == object && mark.render);
                assert_eq!(is_marked, self.model.cell(id, Prop::Tone).changes > 0, "the render mark of object {id}");
            }
        }
        true
    }

    /// The value that stays after a refusal may be one from the middle of the change, which the model does not know.
    fn has_kept_passing_value(&self, id: Id, object: &DependencyObject) -> bool {
        let differs = |prop: Prop| prop.of(object) != self.model.cell(id, prop).value;
        Prop::ALL.into_iter().any(|prop| self.model.may_keep_passing_value(id, prop) && differs(prop))
    }

    /// Each living object with its id. Checks that the same ones live, and that each is the one it was before.
    fn pairs(&mut self) -> Vec<(Id, DependencyObject)> {
        let mut pairs = Vec::new();
        for slot in 0..SLOTS {
            let (id, object) = (self.model.slots[slot], self.world.object(slot));
            assert_eq!(object.is_some(), self.model.nodes[id].is_alive, "whether slot {slot} is alive");
            let Some(object) = object else { continue };
            pairs.push((id, object));
            let parts: Option<Vec<_>> = (0..2).map(|part| self.world.part(slot, part)).collect();
            let ids = self.model.nodes[id].built.map(|(_, ids)| ids);
            assert_eq!(parts.is_some(), ids.is_some(), "whether slot {slot} has parts");
            pairs.extend(ids.into_iter().flatten().zip(parts.into_iter().flatten()));
        }
        for (id, object) in &pairs {
            assert_eq!(
                *self.known.entry(*id).or_insert(object.downgrade()),
                object.downgrade(),
                "part {id} was rebuilt"
            );
        }
        for (&id, known) in &self.known {
            assert_eq!(known.upgrade().is_some(), self.model.nodes[id].is_alive, "whether object {id} is alive");
        }
        pairs
    }

    fn compare_values(&self, id: Id, object: &DependencyObject) {
        let model = &self.model;
        assert_eq!(object.parent(), model.nodes[id].parent.and_then(|parent| self.known[&parent].upgrade()));
        for prop in Prop::ALL {
            let actual = typed!(prop, |property| {
                let local = object.local_value(property).map(|local| local.number());
                (prop.of(object), object.value_source(property), object.base_value(property).number(), local)
            });
            let (value, source) = (model.cell(id, prop).value, model.base(id, prop).1);
            let expected = (value, source, model.unanimated(id, prop), model.local_value(id, prop));
            assert_eq!(
                actual,
                expected,
                "object {id}: value, source, base and local of {}",
                object.explain(prop.erased())
            );
        }
    }

    /// A change goes from the old value to the new in one step.
    fn compare_events(&self, id: Id, object: &DependencyObject) {
        let changes = |prop| self.model.cell(id, prop).changes;
        for ear in self.world.ears(object) {
            ear.assert_is_up_to_date(object);
            let events = ear.events.take();
            // The class coerces the level again once the limit has changed, which is a change of its own.
            if ear.prop != Prop::Level || changes(Prop::Limit) == 0 {
                assert_eq!(events, changes(ear.prop), "the notifications for {:?} of object {id}", ear.prop);
            }
        }
    }
}
