//! User code that does anything, anywhere, leaves every object in order.

use std::cell::Cell;
use std::rc::Rc;

use dprop::prelude::*;
use dprop::{Error, ErrorKind, diagnostics};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::subsequence;

use super::classes::{Number, Widget, typed};
use super::conformance::compare_run;
use super::generate::{focus, focused, op, setup, wild_op};
use super::scenario::{Op, Prop, Setup};
use super::traps::{self, SITES, Site, Trap, pass};
use super::world::World;

#[derive(Clone, Debug)]
struct Ambush {
    sites: Vec<Site>,
    patience: usize,
    /// Each with whether it is turned on the object and property of the operation that it interrupts.
    ops: Vec<(Op, bool)>,
    panics: bool,
}

#[derive(Clone, Debug)]
struct Case {
    setup: Setup,
    focus: Option<Prop>,
    steps: Vec<(Op, Vec<Ambush>)>,
    /// Either the trees are dropped among traps, or they are reset and go through ordinary operations.
    ending: Result<Vec<Ambush>, Vec<Op>>,
}

fn case(panic_share: f64) -> impl Strategy<Value = Case> {
    let ambushes = move || {
        let ops = vec((wild_op(), any::<bool>()), 0..3);
        let ambush = (subsequence(&SITES[..], 1..10), 0..3_usize, ops, prop::bool::weighted(panic_share));
        vec(ambush.prop_map(|(sites, patience, ops, panics)| Ambush { sites, patience, ops, panics }), 0..4)
    };
    let ending = prop_oneof![ambushes().prop_map(Ok), vec(op(), 0..10).prop_map(Err)];
    (setup(), focus(), vec((wild_op(), ambushes()), 1..60), ending).prop_map(|(setup, focus, steps, ending)| Case {
        setup,
        focus,
        steps,
        ending,
    })
}

#[test]
fn user_code_that_does_anything_leaves_values_and_notifications_consistent() {
    super::check_cases(case(0.0), 120, run);
    let sprung = traps::sprung();
    println!("traps sprung: {sprung:?}");
    assert!(sprung.iter().all(|(_, count)| *count > 0), "too few cases to reach every site");
}

#[test]
fn user_code_that_also_panics_leaves_every_object_usable() {
    super::check_cases(case(0.3), 60, run);
}

thread_local! {
    static HAS_LOOPED: Cell<bool> = const { Cell::new(false) };
}

fn note_loop(error: &Error) {
    HAS_LOOPED.set(HAS_LOOPED.get() || error.kind() == ErrorKind::Loop);
}

fn run(Case { setup, focus, steps, ending }: Case) {
    let world = Rc::new(World::new(&setup));
    let _hook = diagnostics::hook(|error| {
        note_loop(error);
        // A hook does not hear of the errors that it causes itself.
        let _inner = diagnostics::hook(note_loop);
        pass(Site::Diagnostics, ());
    });
    Clock::current().set_waker(|| pass(Site::Waker, ()));
    world.queue.iter().for_each(|queue| queue.set_waker(|| pass(Site::Waker, ())));

    let mut last = steps[0].0;
    for (op, ambushes) in steps {
        last = focused(op, focus);
        traps::among(lay(&world, ambushes, last), || drop(world.perform(last)));
        assert_is_in_order(&world);
    }
    match ending {
        Ok(ambushes) => {
            traps::among(lay(&world, ambushes, last), || world.release_trees());
            assert_is_in_order(&world);
        }
        Err(ops) => compare_run(&world, &world.reset(&setup), ops.into_iter()),
    }
    Rc::into_inner(world).unwrap().end();
}

fn lay(world: &Rc<World>, ambushes: Vec<Ambush>, victim: Op) -> Vec<Trap> {
    let trap = |Ambush { sites, patience, ops, panics }| {
        let world = world.clone();
        let deed = move || {
            for (op, is_turned) in ops {
                let _ = world.perform(if is_turned { Op { verb: op.verb, ..victim } } else { op });
            }
            panics.then(traps::sabotage);
        };
        Trap { sites, patience, deed: Box::new(deed) }
    };
    ambushes.into_iter().map(trap).collect()
}

/// What must hold whatever the order in which nested operations took effect. A panic, or a loop that is cut off,
/// may leave a value behind its sources until they change again, but never breaks the tree.
fn assert_is_in_order(world: &World) {
    for object in world.objects() {
        assert!(object.children().iter().all(|child| child.parent().as_ref() == Some(&object)));
        assert!(object.parent().is_none_or(|parent| parent.children().contains(&object)));
        let ears = world.ears(&object);
        if traps::has_sabotaged() || ears.is_empty() {
            continue;
        }
        ears.iter().for_each(|ear| ear.assert_is_up_to_date(&object));
        if HAS_LOOPED.get() {
            continue;
        }
        Prop::ALL.into_iter().for_each(|prop| assert_is_settled(&object, prop));
        if let Some(widget) = object.downcast::<Widget>() {
            assert_eq!(widget.template().is_some(), widget.template_root().is_some());
            assert!(widget.content().is_none_or(|content| content.parent().as_ref() == Some(&object)));
        }
    }
}

fn assert_is_settled(object: &DependencyObject, prop: Prop) {
    let (value, explanation) = (prop.of(object), object.explain(prop.erased()));
    let inherited = explanation.contenders.iter().find(|contender| contender.source == ValueSource::Inherited);
    if let Some(inherited) = inherited.and_then(|contender| contender.value.as_ref()) {
        let inherited = typed!(prop, |property| number_in(inherited, property));
        assert_eq!(Some(inherited), object.parent().map(|parent| prop.of(&parent)), "stale: {explanation}");
    }
    object.coerce(prop.erased());
    assert_eq!(value, prop.of(object), "stale: {explanation}");
}

fn number_in<T: Number>(value: &dprop::Value, _: Property<T>) -> f64 {
    value.get::<T>().unwrap().number()
}
