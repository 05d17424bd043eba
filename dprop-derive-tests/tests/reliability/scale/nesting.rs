//! Writes in callbacks nest 128 deep, on any route, and are refused beyond that.

use dprop::prelude::*;
use dprop::{ErrorKind, StoryboardAction};

use crate::support::{Calls, Node, diagnostics_of, on_small_stack, seconds};

const DEPTH: usize = 128;

/// Makes a row of nodes in which `link` has each pass `a` on to the next, and sets the first. Returns how many got it.
fn reach(link: impl Fn(&Node, Node)) -> usize {
    let nodes: Vec<_> = (0..2 * DEPTH).map(|_| Node::new()).collect();
    nodes.windows(2).for_each(|pair| link(&pair[0], pair[1].clone()));
    let errors = diagnostics_of(|| nodes[0].set_a(1.0));
    assert!(!errors.is_empty() && errors.iter().all(|error| error.kind() == ErrorKind::Loop), "{errors:?}");
    nodes.iter().filter(|node| node.a() == 1.0).count()
}

/// Has an observer call `write` on the next node.
fn observing(write: fn(&Node)) -> impl Fn(&Node, Node) {
    move |node, next| node.observe(Node::A_PROPERTY, move |_| write(&next)).detach()
}

#[test]
fn observers_that_write_bind_restyle_or_animate_nest_to_the_stated_depth() {
    let writes: [fn(&Node); 4] = [
        |node| node.set_a(1.0),
        |node| {
            let refusal = node.bind(Node::A_PROPERTY, Binding::itself(Node::B_PROPERTY).map(|b| b + 1.0)).err();
            refusal.into_iter().for_each(|_| node.set_a(1.0));
        },
        |node| node.resources().insert_style(Style::for_class::<Node>().set(Node::A_PROPERTY, 1.0).build().unwrap()),
        |node| {
            let refusal = node.animate(Node::A_PROPERTY, Animation::new(seconds(0)).to(1.0)).err();
            refusal.into_iter().for_each(|_| node.set_a(1.0));
        },
    ];
    for write in writes {
        on_small_stack(move || assert_eq!(reach(observing(write)), DEPTH));
    }
}

#[test]
fn converters_that_write_nest_to_the_stated_depth() {
    let link = |node: &Node, next: Node| {
        let pass_on = Binding::itself(Node::A_PROPERTY).map(move |a| next.set_a(a)).map(|()| 0.0);
        node.bind(Node::B_PROPERTY, pass_on).unwrap();
    };
    on_small_stack(move || assert_eq!(reach(link), DEPTH));
}

#[test]
fn an_observer_that_always_writes_twice_is_stopped_without_exponential_work() {
    on_small_stack(|| {
        let (node, calls) = (Node::new(), Calls::default());
        let count = calls.counting();
        let write_twice = move |node: &Node, _: &Change<f64>| (0..2).for_each(|_| node.set_a(count(node.a()) + 1.0));
        let subscription = node.observe_with(Node::A_PROPERTY, write_twice);
        let errors = diagnostics_of(|| node.set_a(1.0));
        assert!(errors[0].to_string().contains("Node.a -> Node.a") && calls.take() <= 8 * DEPTH, "{}", errors[0]);

        drop(subscription);
        assert_eq!((node.try_set_a(0.0), node.a()), (Ok(()), 0.0));
    });
}

#[test]
fn a_trigger_whose_storyboard_undoes_its_condition_is_stopped() {
    on_small_stack(|| {
        let flip = Storyboard::new().animate(Node::A_PROPERTY, Animation::new(seconds(0)).to(0.0));
        let trigger = Trigger::when(Node::A_PROPERTY, 1.0).on_enter(StoryboardAction::begin(&flip));
        let node = Node::new();
        node.set_style(Some(Style::builder().trigger(trigger.on_exit(StoryboardAction::stop(&flip))).build().unwrap()));
        assert_eq!(diagnostics_of(|| node.set_a(1.0))[0].kind(), ErrorKind::Loop);

        node.set_style(None);
        assert_eq!(node.a(), 1.0);
    });
}

thread_local! {
    static GATE: Gate = Gate::new();
    static CHECKS: Calls = Calls::default();
}

#[dependency_object]
struct Gate {
    #[property(validate = Self::writes_the_next)]
    runaway: i32,
    #[property(coerce = |_, level| counted(level).min(10), validate = |level| counted(*level) >= 0)]
    level: i32,
}

impl Gate {
    fn writes_the_next(value: &i32) -> bool {
        *value <= 0 || GATE.with(|gate| gate.try_set_runaway(counted(*value) + 1)).is_ok()
    }
}

fn counted(value: i32) -> i32 {
    CHECKS.with(|checks| checks.counting()(value))
}

#[test]
fn a_validator_that_writes_over_a_local_value_nests_to_the_stated_depth() {
    on_small_stack(|| {
        let gate = GATE.with(Gate::clone);
        gate.set_runaway(-1);
        // Construction has checked the default level.
        CHECKS.with(Calls::take);
        assert_eq!(gate.try_set_runaway(1).unwrap_err().kind(), ErrorKind::Invalid);
        assert_eq!((CHECKS.with(Calls::take), gate.runaway()), (DEPTH, -1));
    });
}

#[test]
fn a_write_runs_the_coercer_and_the_validator_once_each_whatever_they_say() {
    let gate = Gate::new();
    for (written, read) in [(1, 1), (2, 2), (2, 2), (-1, 2), (50, 10), (3, 3), (4, 4)] {
        CHECKS.with(Calls::take);
        assert_eq!(gate.try_set_level(written).is_ok(), written >= 0);
        assert_eq!((CHECKS.with(Calls::take), gate.level()), (2, read), "after writing {written}");
    }
}
