//! Work is counted in calls of user code, never timed.

use dprop::prelude::*;

use crate::support::{Calls, Node, log_of};

const COUNT: usize = 100;

fn nodes(prepare: impl Fn(&Node)) -> Vec<Node> {
    (0..COUNT).map(|_| Node::new()).inspect(prepare).collect()
}

#[test]
fn a_write_runs_each_target_once_and_none_of_another_property() {
    let (source, calls) = (Node::new(), Calls::default());
    let _targets = nodes(|target| {
        for property in [Node::A_PROPERTY, Node::B_PROPERTY] {
            target.bind(property, Binding::to(&source, property).map(calls.counting())).unwrap();
        }
    });
    assert_eq!(calls.take(), 2 * COUNT);
    source.set_a(1.0);
    assert_eq!(calls.take(), COUNT);
}

#[test]
fn a_write_to_one_of_many_two_way_targets_runs_each_of_the_others_once() {
    let (source, calls) = (Node::new(), Calls::default());
    let targets = nodes(|target| {
        let binding = Binding::to(&source, Node::A_PROPERTY).convert(calls.counting(), |value| value);
        target.bind(Node::A_PROPERTY, binding.two_way()).unwrap();
    });
    calls.take();
    targets[COUNT / 2].set_a(1.0);
    assert!(targets.iter().all(|target| target.a() == 1.0) && calls.take() <= COUNT + 1);
}

#[test]
fn a_new_context_runs_each_binding_and_trigger_below_it_once() {
    let (root, model, calls) = (Node::new(), Node::new(), Calls::default());
    let counted = || Binding::context(Node::A_PROPERTY).map(calls.counting());
    let trigger = Trigger::new(Condition::binding_equals(counted(), 0.0)).set(Node::IS_ON_PROPERTY, true);
    let style = Style::for_class::<Node>().bind(Node::B_PROPERTY, counted()).trigger(trigger).build().unwrap();
    let leaf = nodes(|node| node.set_style(Some(style.clone()))).into_iter().fold(root.clone(), |parent, child| {
        parent.add_child(&child).unwrap();
        child
    });
    root.set_data_context(&model);
    assert_eq!((calls.take(), leaf.is_on()), (2 * COUNT, true));
}

#[test]
fn a_combination_of_every_link_of_a_chain_runs_once() {
    let (chain, total, calls) = (nodes(|_| {}), Node::new(), Calls::default());
    for pair in chain.windows(2) {
        pair[1].bind(Node::A_PROPERTY, Binding::to(&pair[0], Node::A_PROPERTY)).unwrap();
    }
    let inputs: Vec<_> = chain.iter().map(|link| Binding::to(link, Node::A_PROPERTY)).collect();
    let sum = Binding::combine(inputs, |values| values.iter().sum::<f64>());
    total.bind(Node::A_PROPERTY, sum.map(calls.counting())).unwrap();
    calls.take();
    chain[0].set_a(1.0);
    assert_eq!((calls.take(), total.a()), (1, COUNT as f64));
}

/// Each rung adds the source to the rung before it. Returns the calls that a second write to the source takes.
fn calls_in_ladder(order: impl Iterator<Item = usize>) -> usize {
    let (source, rungs, calls) = (Node::new(), nodes(|_| {}), Calls::default());
    for index in order {
        let inputs = (Binding::to(&source, Node::A_PROPERTY), Binding::to(&rungs[index - 1], Node::A_PROPERTY));
        rungs[index].bind(Node::A_PROPERTY, Binding::combine(inputs, |(a, b)| a + b).map(calls.counting())).unwrap();
    }
    source.set_a(1.0);
    let heard = log_of(&rungs[COUNT - 1], Node::A_PROPERTY);
    calls.take();
    source.set_a(0.0);
    assert_eq!(heard.take(), [((COUNT - 1) as f64, 0.0)]);
    calls.take()
}

#[test]
fn a_ladder_of_combinations_runs_each_once() {
    assert_eq!(calls_in_ladder(1..COUNT), COUNT - 1);
}

#[test]
fn a_ladder_of_combinations_that_was_bound_from_the_top_runs_each_at_most_once_for_each_below_it() {
    let calls = calls_in_ladder((1..COUNT).rev());
    assert!(calls <= COUNT * (COUNT - 1) / 2, "{calls} calls");
}
