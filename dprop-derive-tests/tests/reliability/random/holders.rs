//! Random hand-overs between `child` properties, against a model that tries every set of them.

use std::cell::Cell;
use std::rc::Rc;

use dprop::prelude::*;
use proptest::collection::vec;
use proptest::prelude::*;

use super::check_cases;

const HOLDERS: usize = 5;

#[dependency_object(extends = Element)]
struct Keeper {
    #[property(child)]
    content: Option<Element>,
    #[property]
    wanted: Option<Element>,
    #[property]
    turn: usize,
}

/// How a holder comes to know what it wants.
#[derive(Clone, Copy, Debug)]
enum Way {
    Binding,
    TwoBindings,
    Trigger,
    Context,
}

/// For each holder, the index of an object.
type Shares = Vec<Option<usize>>;

#[derive(Debug)]
struct Case {
    ways: Vec<Way>,
    /// What is wanted in each turn. No two want the same object; the last object belongs to an outsider for good.
    turns: Vec<Shares>,
}

fn cases() -> impl Strategy<Value = Case> {
    let way = prop_oneof![Just(Way::Binding), Just(Way::TwoBindings), Just(Way::Trigger), Just(Way::Context)];
    let choices: Shares = (0..=HOLDERS).map(Some).chain([None; 2]).collect();
    let turn = Just(choices).prop_shuffle().prop_map(|shuffled| shuffled[..HOLDERS].to_vec());
    (vec(way, HOLDERS), vec(turn, 1..8)).prop_map(|(ways, turns)| Case { ways, turns })
}

/// The most holders that can get what they want while the others keep what they have.
fn model(held: &Shares, wanted: &Shares) -> Shares {
    let outcome = |movers: u32| -> Shares {
        (0..HOLDERS).map(|index| if movers >> index & 1 == 1 { wanted[index] } else { held[index] }).collect()
    };
    let is_possible = |shares: &Shares| {
        let is_unique = |object: &usize| shares.iter().flatten().filter(|other| *other == object).count() == 1;
        shares.iter().flatten().all(|object| *object < HOLDERS && is_unique(object))
    };
    let possible = (0..1 << HOLDERS).filter(|movers| is_possible(&outcome(*movers)));
    outcome(possible.max_by_key(|movers| movers.count_ones()).unwrap())
}

/// `wishes` has what it wants in each turn of `dial`.
fn holder(way: Way, dial: &Keeper, wishes: Vec<Option<Element>>) -> Keeper {
    let (holder, turn) = (Keeper::new(), || Binding::to(dial, Keeper::TURN_PROPERTY));
    let (content, wanted) = (Keeper::CONTENT_PROPERTY, Keeper::WANTED_PROPERTY);
    match way {
        Way::Binding => holder.bind(content, turn().map(move |turn| wishes[turn].clone())).unwrap(),
        Way::TwoBindings => {
            holder.bind(wanted, turn().map(move |turn| wishes[turn].clone())).unwrap();
            holder.bind(content, Binding::itself(wanted)).unwrap();
        }
        Way::Trigger => {
            let trigger = |(turn, wish)| Trigger::when(Keeper::TURN_PROPERTY, turn).set(content, wish);
            let style = wishes.into_iter().enumerate().map(trigger).fold(Style::builder(), |all, it| all.trigger(it));
            holder.set_style(Some(style.build().unwrap()));
            holder.bind(Keeper::TURN_PROPERTY, turn()).unwrap();
        }
        Way::Context => {
            let models: Vec<_> = wishes.iter().map(|_| Keeper::new()).collect();
            models.iter().zip(wishes).for_each(|(model, wish)| model.set_wanted(wish));
            let context = turn().map(move |turn| DataContext::from(&models[turn]));
            holder.bind(Element::DATA_CONTEXT_PROPERTY, context).unwrap();
            holder.bind(content, Binding::context(wanted)).unwrap();
        }
    }
    holder
}

fn run(Case { ways, mut turns }: Case) {
    let objects: Vec<_> = (0..=HOLDERS).map(|_| Element::new()).collect();
    let (dial, refusals) = (Keeper::new(), Rc::new(Cell::new(0)));
    dial.set_content(Some(objects[HOLDERS].clone()));
    let counted = refusals.clone();
    let _hook = dprop::diagnostics::hook(move |_| counted.set(counted.get() + 1));
    let object = |index: Option<usize>| index.map(|index| objects[index].clone());

    turns.insert(0, vec![None; HOLDERS]);
    let wishes = |index: usize| turns.iter().map(|turn| object(turn[index])).collect();
    let holders: Vec<_> = ways.iter().enumerate().map(|(index, way)| holder(*way, &dial, wishes(index))).collect();
    let mut held = turns[0].clone();
    for (turn, wanted) in turns.iter().enumerate().skip(1) {
        // The model does not say whether a holder that was refused asks again for the same.
        if (0..HOLDERS).any(|index| wanted[index] == turns[turn - 1][index] && wanted[index] != held[index]) {
            return;
        }
        dial.set_turn(turn);
        held = model(&held, wanted);
        for (holder, index) in holders.iter().zip(&held) {
            assert_eq!(holder.content(), object(*index), "in turn {turn}");
            assert_eq!(holder.children(), Vec::from_iter(object(*index).map(|it| it.as_object().clone())));
        }
        assert_eq!(refusals.take(), held.iter().zip(wanted).filter(|(held, wanted)| held != wanted).count());
    }
}

#[test]
fn every_holder_that_can_have_the_child_it_wants_gets_it() {
    check_cases(cases(), 300, run);
}
