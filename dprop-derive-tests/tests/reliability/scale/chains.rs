use dprop::bounds::Final;
use dprop::prelude::*;
use dprop::{InvalidationQueue, ObservableList};

use super::LONG;
use crate::support::{Calls, on_small_stack};

#[dependency_object]
pub struct Bead {
    #[property(affects_render)]
    value: f64,
    #[property]
    next: Option<Bead>,
    #[property(affects_render)]
    brush: Option<Bead>,
    #[property(child)]
    content: Option<Bead>,
    #[property(default_with = |_| ObservableList::new())]
    items: ObservableList<Bead>,
    field: std::cell::OnceCell<Bead>,
}

/// Each is bound to the one before it, through converters that count.
fn bound_beads(mode: fn(Binding<f64>) -> Binding<f64, Final>, calls: &Calls) -> Vec<Bead> {
    let beads: Vec<_> = (0..=LONG).map(|_| Bead::new()).collect();
    for pair in beads.windows(2) {
        let binding = Binding::to(&pair[0], Bead::VALUE_PROPERTY).convert(calls.counting(), calls.counting());
        pair[1].bind(Bead::VALUE_PROPERTY, mode(binding)).unwrap();
    }
    assert_eq!(calls.take(), LONG);
    beads
}

fn assert_all_are(beads: &[Bead], value: f64) {
    assert_eq!(beads.iter().position(|bead| bead.value() != value), None);
}

#[test]
fn a_chain_of_100_000_bindings_is_updated_and_unbound_at_one_call_a_link() {
    on_small_stack(|| {
        let calls = Calls::default();
        let beads = bound_beads(Binding::one_way, &calls);
        beads[0].set_value(1.0);
        assert_all_are(&beads, 1.0);
        assert_eq!(calls.take(), LONG);

        beads.iter().for_each(|bead| bead.clear(Bead::VALUE_PROPERTY));
        assert_all_are(&beads, 0.0);
        assert_eq!(calls.take(), LONG);
    });
}

#[test]
fn a_chain_of_100_000_two_way_bindings_is_written_at_its_far_end_and_unbound_at_a_few_calls_a_link() {
    on_small_stack(|| {
        let calls = Calls::default();
        let beads = bound_beads(Binding::two_way, &calls);
        beads[LONG].set_value(1.0);
        assert_all_are(&beads, 1.0);
        assert!(calls.take() <= 3 * LONG);

        beads.iter().for_each(|bead| bead.clear(Bead::VALUE_PROPERTY));
        assert_all_are(&beads, 0.0);
        assert!(calls.take() <= 3 * LONG);
    });
}

#[test]
fn a_chain_of_100_000_bindings_without_converters_is_updated_and_dropped() {
    on_small_stack(|| {
        let beads: Vec<_> = (0..=LONG).map(|_| Bead::new()).collect();
        for pair in beads.windows(2) {
            pair[1].bind(Bead::VALUE_PROPERTY, Binding::to(&pair[0], Bead::VALUE_PROPERTY)).unwrap();
        }
        for value in [1.0, 2.0] {
            beads[0].set_value(value);
            assert_all_are(&beads, value);
        }
        let last = beads[LONG].clone();
        drop(beads);
        assert_eq!(last.value(), 0.0);
    });
}

/// Returns the first, which holds the second, and so on, and the last.
fn held_beads(hold: fn(&Bead, Bead)) -> (Bead, WeakRef<Bead>) {
    let last = Bead::new();
    let weak = last.downgrade();
    let first = (0..LONG).fold(last, |held, _| {
        let holder = Bead::new();
        hold(&holder, held);
        holder
    });
    (first, weak)
}

#[test]
fn long_chains_of_objects_that_hold_each_other_are_printed_and_dropped() {
    let ways: [fn(&Bead, Bead); 5] = [
        |holder, held| holder.set_next(Some(held)),
        |holder, held| holder.set_content(Some(held)),
        |holder, held| holder.items().push(held),
        |holder, held| holder.field().set(held).unwrap(),
        |holder, held| holder.set(Element::DATA_CONTEXT_PROPERTY, DataContext::from(&held)),
    ];
    for hold in ways {
        on_small_stack(move || {
            let (first, last) = held_beads(hold);
            assert!(format!("{first:?}").len() < 100 && last.upgrade().is_some());
            drop(first);
            assert_eq!(last.upgrade(), None);
        });
    }
}

#[test]
fn a_change_at_the_end_of_a_long_chain_of_brushes_marks_every_holder() {
    on_small_stack(|| {
        let (_first, last) = held_beads(|holder, held| holder.set_brush(Some(held)));
        let queue = InvalidationQueue::current();
        last.upgrade().unwrap().set_value(1.0);
        assert_eq!(queue.drain().len(), LONG + 1);
    });
}

#[test]
fn a_long_list_is_dropped_while_a_binding_shows_each_link() {
    on_small_stack(|| {
        let (first, last) = held_beads(|holder, held| holder.set_next(Some(held)));
        let show_link = |bead: Bead| {
            let row = Bead::new();
            row.bind(Bead::NEXT_PROPERTY, Binding::to(&bead, Bead::NEXT_PROPERTY)).unwrap();
            row
        };
        let rows: Vec<_> = std::iter::successors(Some(first.clone()), Bead::next).map(show_link).collect();
        drop(first);
        assert!(last.upgrade().is_none() && rows.iter().all(|row| row.next().is_none()));
    });
}
