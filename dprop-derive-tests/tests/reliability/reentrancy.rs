//! User code that changes the very thing it was called about. The later change must be the one that lasts.

use std::cell::RefCell;
use std::rc::Rc;
use std::thread::LocalKey;

use dprop::prelude::*;

use crate::support::{Calls, Interlude, Node, log_of, seconds, style_setting};

/// Plans `deed` for the next time that the node's coercer or `default_with` runs.
fn meanwhile(node: &Node, deed: impl FnOnce(&Node) + 'static) {
    let weak = node.downgrade();
    node.interlude().plan(move || deed(&weak.upgrade().unwrap()));
}

#[test]
fn a_converter_writes_the_source() {
    let (node, interlude) = (Node::new(), Interlude::default());
    let in_converter = interlude.clone();
    node.bind(Node::B_PROPERTY, Binding::itself(Node::A_PROPERTY).map(move |a| in_converter.run(a))).unwrap();
    let source = node.clone();
    interlude.plan(move || source.set_a(2.0));
    node.set_a(1.0);
    assert_eq!((node.a(), node.b()), (2.0, 2.0));
}

#[test]
fn a_predicate_writes_the_property_it_tests() {
    let (node, interlude) = (Node::new(), Interlude::default());
    let in_predicate = interlude.clone();
    let trigger = Trigger::new(Condition::matches(Node::IS_ON_PROPERTY, move |is_on| in_predicate.run(*is_on)));
    node.set_style(Some(Style::builder().trigger(trigger.set(Node::A_PROPERTY, 1.0)).build().unwrap()));
    let host = node.clone();
    interlude.plan(move || host.set_is_on(false));
    node.set_is_on(true);
    assert_eq!((node.is_on(), node.a()), (false, 0.0));
}

#[test]
fn a_default_that_is_made_while_a_style_applies_sets_another_style() {
    let node = Node::new();
    meanwhile(&node, |node| node.set_style(style_setting(Node::A_PROPERTY, 2.0)));
    node.set_style(style_setting(Node::MADE_PROPERTY, 5.0));
    assert_eq!(node.default_value(Node::MADE_PROPERTY), 1.0);
    assert_eq!((node.a(), node.made()), (2.0, 1.0));
}

#[test]
fn a_default_that_is_made_while_a_style_applies_writes_another_of_its_properties() {
    let node = Node::new();
    let heard = log_of(&node, Node::A_PROPERTY);
    meanwhile(&node, |node| {
        node.set_a(7.0);
        node.clear(Node::A_PROPERTY);
    });
    node.set_style(Some(Style::builder().set(Node::A_PROPERTY, 2.0).set(Node::MADE_PROPERTY, 5.0).build().unwrap()));
    assert_eq!((node.a(), heard.take().pop().map(|(_, new)| new)), (2.0, Some(2.0)));
}

#[test]
fn a_coercer_stops_the_animation_that_it_is_given_a_value_of() {
    let node = Node::new();
    node.animate(Node::COERCED_PROPERTY, Animation::new(seconds(2)).to(8.0)).unwrap();
    meanwhile(&node, |node| node.stop_animations(Node::COERCED_PROPERTY));
    Clock::current().advance(seconds(1));
    assert_eq!(node.coerced(), 0.0);
}

#[test]
fn an_observer_that_brings_the_base_value_back_within_the_change_keeps_the_current_value() {
    let (node, trigger) = (Node::new(), Trigger::when(Node::IS_ON_PROPERTY, true).set(Node::A_PROPERTY, 1.0));
    node.set_style(Some(Style::builder().trigger(trigger).build().unwrap()));
    node.set_current(Node::A_PROPERTY, 5.0);
    node.observe_with(Node::A_PROPERTY, |node, _| node.set_is_on(false)).detach();
    node.set_is_on(true);
    assert_eq!(node.a(), 5.0);
}

#[test]
fn a_converter_that_constructs_an_element_does_not_make_mutual_bindings_loop() {
    let (one, other) = (Node::new(), Node::new());
    let constructing = |value: f64| value + Node::new().a();
    for (target, source) in [(&one, &other), (&other, &one)] {
        let binding = Binding::to(source, Node::A_PROPERTY).convert(constructing, constructing);
        target.bind(Node::A_PROPERTY, binding.two_way()).unwrap();
    }
    assert_eq!((one.try_set_a(1.0), other.a()), (Ok(()), 1.0));
}

#[test]
fn a_child_that_is_rescued_while_its_parent_is_dropped_becomes_a_root() {
    struct Rescuer(WeakRef<Node>, Rc<RefCell<Option<Node>>>);
    impl Drop for Rescuer {
        fn drop(&mut self) {
            self.1.replace(self.0.upgrade());
        }
    }

    let (parent, child, rescued) = (Node::new(), Node::new(), Rc::default());
    parent.set_size(20.0);
    parent.add_child(&child).unwrap();
    let rescuer = Rescuer(child.downgrade(), Rc::clone(&rescued));
    parent.interlude().plan(move || drop(rescuer));
    drop(child);
    drop(parent);
    assert_eq!(rescued.take().map(|child| (child.parent(), child.size())), Some((None, 12.0)));
}

#[test]
fn a_default_makes_its_own_property_refer_to_a_missing_resource() {
    let node = Node::new();
    meanwhile(&node, |node| node.set_resource(Node::MADE_PROPERTY, "missing").unwrap());
    assert_eq!(node.made(), 1.0);
}

#[test]
fn a_coercer_that_has_made_a_change_once_sets_a_current_value_the_next_time() {
    let node = Node::new();
    meanwhile(&node, |node| {
        node.set_size(20.0);
        meanwhile(node, |node| node.set_current(Node::COERCED_PROPERTY, 4.0));
    });
    node.coerce(Node::COERCED_PROPERTY);
    assert_eq!(node.coerced(), node.base_value(Node::COERCED_PROPERTY));
}

thread_local! {
    static IN_SCALE: Interlude = Interlude::default();
    static IN_EQ: Interlude = Interlude::default();
}

/// Every tree in the program runs these properties' code, also while its thread ends.
fn pass<T>(interlude: &'static LocalKey<Interlude>, result: T) -> T {
    interlude.try_with(Interlude::clone).unwrap_or_default().run(result)
}

struct Layout;

dependency_property! {
    impl Layout {
        #[property(attached, inherits, coerce = |_, scale| pass(&IN_SCALE, scale))]
        scale: f64,
        #[property(attached, inherits, eq = |a, b| pass(&IN_EQ, a == b))]
        gap: f64,
    }
}

#[test]
fn a_coercer_that_runs_for_a_first_child_takes_that_child_away() {
    let (parent, first, second) = (Node::new(), Node::new(), Node::new());
    let (from, leaving) = (parent.clone(), first.clone());
    IN_SCALE.with(|interlude| interlude.plan(move || assert!(from.remove_child(&leaving))));
    parent.add_child(&first).unwrap();
    parent.set_size(20.0);
    parent.add_child(&second).unwrap();
    assert_eq!((first.parent(), first.size(), second.size()), (None, 12.0, 20.0));
}

#[dependency_object]
#[override_metadata(property = Layout::GAP_PROPERTY, default = 1.0)]
struct Spaced;

#[test]
fn a_comparison_sets_the_local_value_while_a_current_value_is_being_set() {
    let (parent, child) = (DependencyObject::new(), Spaced::new());
    parent.add_child(&child).unwrap();
    let written = child.clone();
    IN_EQ.with(|interlude| interlude.plan(move || Layout::set_gap(&written, 5.0)));
    child.set_current(Layout::GAP_PROPERTY, 2.0);
    child.coerce(Layout::GAP_PROPERTY);
    assert_eq!((Layout::get_gap(&child), child.local_value(Layout::GAP_PROPERTY)), (2.0, Some(5.0)));
}

#[test]
fn a_comparison_ends_the_subscription_that_it_is_made_for() {
    let (object, calls) = (DependencyObject::new(), Calls::default());
    let count = calls.counting();
    let subscription = object.observe(Layout::GAP_PROPERTY, move |_| count(()));
    IN_EQ.with(|interlude| interlude.plan(move || drop(subscription)));
    Layout::set_gap(&object, 5.0);
    assert_eq!(calls.take(), 0);
}

#[test]
fn a_second_comparison_moves_the_object_while_a_current_value_is_being_set() {
    let (parent, other, child) = (DependencyObject::new(), Spaced::new(), Spaced::new());
    parent.add_child(&child).unwrap();
    let (moved, to) = (child.clone(), other.clone());
    let second = move || moved.move_to(&to, None).unwrap();
    let first = || {
        Node::new().set_size(20.0);
        IN_EQ.with(|interlude| interlude.plan(second));
    };
    IN_EQ.with(|interlude| interlude.plan(first));
    child.set_current(Layout::GAP_PROPERTY, 2.0);
    let settled = Layout::get_gap(&child);
    child.coerce(Layout::GAP_PROPERTY);
    assert_eq!((child.parent(), Layout::get_gap(&child)), (Some(other.upcast()), settled));
}
