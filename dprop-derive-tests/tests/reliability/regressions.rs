//! Cases in which features meet, with well-behaved user code.

use dprop::UpdateSource;
use dprop::prelude::*;

use crate::support::{Node, diagnostics_of, log_of, seconds};

#[test]
fn a_child_inherits_from_a_parent_whose_new_source_gives_an_invalid_value() {
    let (parent, child) = (Node::new(), Node::new());
    parent.add_child(&child).unwrap();
    assert_eq!(
        diagnostics_of(|| parent.bind(Node::SIZE_PROPERTY, Binding::itself(Node::A_PROPERTY)).unwrap()).len(),
        1
    );
    assert_eq!((child.size(), child.value_source(Node::SIZE_PROPERTY)), (12.0, ValueSource::Inherited));
}

#[test]
fn a_context_that_refuses_what_a_binding_sends_it_is_still_taken() {
    let (node, model) = (Node::new(), Node::new());
    node.bind(Node::A_PROPERTY, Binding::context(Node::SIZE_PROPERTY).one_way_to_source()).unwrap();
    assert_eq!(diagnostics_of(|| node.try_set_data_context(&model).unwrap()).len(), 1);
    assert_eq!((node.data_context().object(), model.size()), (Some(model), 12.0));
}

#[test]
fn an_animated_value_is_not_sent_to_a_new_source() {
    let (node, model) = (Node::new(), Node::new());
    node.set_a(1.0);
    node.animate(Node::A_PROPERTY, Animation::new(seconds(0)).to(9.0)).unwrap();
    node.bind(Node::A_PROPERTY, Binding::to(&model, Node::A_PROPERTY).one_way_to_source()).unwrap();
    node.stop_animations(Node::A_PROPERTY);
    assert_eq!((node.a(), model.a()), (1.0, 1.0));
}

#[test]
fn a_tick_moves_thousands_of_animations_in_one_step() {
    let (nodes, gap) = (Vec::from_iter((0..3000).map(|_| Node::new())), Node::new());
    for node in &nodes {
        node.animate(Node::A_PROPERTY, Animation::new(seconds(2)).to(2.0)).unwrap();
    }
    let ends = (Binding::to(&nodes[0], Node::A_PROPERTY), Binding::to(&nodes[2999], Node::A_PROPERTY));
    gap.bind(Node::A_PROPERTY, Binding::combine(ends, |(first, last)| first - last)).unwrap();
    let heard = log_of(&gap, Node::A_PROPERTY);
    Clock::current().advance(seconds(1));
    assert_eq!((nodes[0].a(), heard.take()), (1.0, vec![]));
}

#[test]
fn a_part_that_outlives_its_control_keeps_its_constants_and_loses_its_template_bindings() {
    let face = Part::of::<Node>().name("face").set(Node::A_PROPERTY, 1.0);
    let face = face.template_binding(Node::B_PROPERTY, Node::SIZE_PROPERTY);
    let control = Node::new();
    control.set_template(Some(ControlTemplate::for_class::<Node>(face).build().unwrap()));
    let face: Node = control.template_part("face").unwrap();
    drop(control);
    assert_eq!((face.a(), face.b()), (1.0, 0.0));
}

#[test]
fn a_context_that_is_also_its_objects_own_holds_it_weakly_unlike_a_fresh_one() {
    let (model, sharer, holder) = (Node::new(), Node::new(), Node::new());
    model.set_data_context(&model);
    sharer.set_data_context(model.data_context());
    holder.set_data_context(&model);
    drop(model);
    assert!(!sharer.data_context().is_none());
    drop(holder);
    assert!(sharer.data_context().is_none());
}

#[test]
fn a_value_that_waits_to_be_sent_survives_an_equal_value_at_the_source() {
    let (node, model) = (Node::new(), Node::new());
    let binding = Binding::to(&model, Node::TEXT_PROPERTY).two_way().update_source(UpdateSource::LostFocus);
    node.bind(Node::TEXT_PROPERTY, binding).unwrap();
    node.set_text("typed".to_owned());
    model.set_text(String::new());
    assert_eq!(node.text(), "typed");
}

#[test]
fn an_animated_target_sends_a_new_source_its_coerced_base_value() {
    let (node, model) = (Node::new(), Node::new());
    node.set_coerced(150.0);
    node.animate(Node::COERCED_PROPERTY, Animation::new(seconds(0)).to(9.0)).unwrap();
    node.bind(Node::COERCED_PROPERTY, Binding::to(&model, Node::A_PROPERTY).one_way_to_source()).unwrap();
    assert_eq!(model.a(), 100.0);
}

#[test]
fn a_one_time_binding_reads_an_element_that_arrives_once_that_has_inherited() {
    let (root, named) = (Node::new(), Node::new());
    root.set_size(20.0);
    named.set_name("named");
    root.bind(Node::A_PROPERTY, Binding::element("named", Node::SIZE_PROPERTY).one_time()).unwrap();
    root.add_child(&named).unwrap();
    assert_eq!(root.a(), 20.0);
}

#[test]
fn time_that_a_callback_adds_goes_only_to_the_animations_that_were_running() {
    let node = Node::new();
    let glide = || Animation::new(seconds(8)).from(0.0).to(8.0);
    node.animate(Node::A_PROPERTY, glide()).unwrap();
    let advancing = node.observe(Node::A_PROPERTY, |_| Clock::current().advance(seconds(2)));
    Clock::current().advance(seconds(1));
    drop(advancing);

    node.animate(Node::B_PROPERTY, glide()).unwrap();
    Clock::current().advance(seconds(1));
    assert_eq!((node.a(), node.b()), (4.0, 1.0));
}

#[test]
fn a_value_for_a_source_that_is_just_joining_the_tree_waits_until_that_has_its_context() {
    let (model, parent, child) = (Node::new(), Node::new(), Node::new());
    child.set_name("child");
    child.bind(Node::A_PROPERTY, Binding::context(Node::A_PROPERTY).two_way()).unwrap();
    parent.set_data_context(&model);
    parent.set_b(3.0);
    parent.bind(Node::B_PROPERTY, Binding::element("child", Node::A_PROPERTY).one_way_to_source()).unwrap();
    parent.add_child(&child).unwrap();
    assert_eq!((child.a(), model.a()), (3.0, 3.0));
}

#[test]
fn an_unsent_value_outlasts_a_source_that_only_passes_through_another() {
    let node = Node::new();
    let binding = Binding::itself(Node::A_PROPERTY).two_way().update_source(UpdateSource::Explicit);
    node.bind(Node::B_PROPERTY, binding).unwrap();
    node.set_b(7.0);
    let flicker = Trigger::when(Node::SIZE_PROPERTY, 12.0).set(Node::A_PROPERTY, 1.0);
    let size = Binding::itself(Node::MADE_PROPERTY);
    node.set_style(Some(Style::builder().bind(Node::SIZE_PROPERTY, size).trigger(flicker).build().unwrap()));
    assert_eq!((node.a(), node.b()), (0.0, 7.0));

    node.set_a(2.0);
    assert_eq!(node.b(), 2.0);
}

#[test]
fn an_unsent_value_goes_with_its_source_even_if_the_fallback_is_what_that_held() {
    let (source, target) = (Node::new(), Node::new());
    let binding = Binding::to(&source, Node::A_PROPERTY).two_way().update_source(UpdateSource::Explicit);
    target.bind(Node::B_PROPERTY, binding.fallback(0.0)).unwrap();
    target.set_b(1.0);
    drop(source);
    assert_eq!(target.b(), 0.0);

    target.set_b(2.0);
    assert_eq!(target.b(), 2.0);
}
