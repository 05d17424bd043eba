//! What is dropped is freed, and leaves nothing behind in what lives on.

use std::time::Duration;

use dprop::InvalidationQueue;
use dprop::prelude::*;

use crate::classes::{Fifty, Widget};
use crate::counting::growth;

/// What the thread's queues and pools may keep, whatever the number of objects.
const SLACK: isize = 256 * 1024;
const MANY: usize = 30_000;

/// After a thousand rounds, any number more must take no more than a few bytes in all.
fn assert_flat(rounds: usize, mut round: impl FnMut(usize)) {
    (0..1000).for_each(&mut round);
    let grown = growth(|| (1000..rounds).for_each(&mut round));
    assert!(grown <= 4096, "{grown} bytes in {rounds} rounds");
}

/// Makes many things at once and drops all but the one at `kept`. Later changes give queues a chance to shrink.
fn assert_burst_is_given_back<T>(kept: Option<usize>, make: impl Fn() -> T) {
    let (mut survivor, bystander) = (None, Widget::new());
    let grown = growth(|| {
        let mut all: Vec<_> = (0..MANY).map(|_| make()).collect();
        survivor = kept.map(|index| all.swap_remove(index));
        drop(all);
        (0..1000).for_each(|round| bystander.set_gap(f64::from(round)));
    });
    assert!(grown <= SLACK, "{grown} bytes stay when {kept:?} is kept");
}

fn bound_to(source: &Fifty) -> Fifty {
    let target = Fifty::new();
    target.bind(Fifty::A0_PROPERTY, Binding::to(source, Fifty::A1_PROPERTY)).unwrap();
    target
}

#[test]
fn a_source_gives_back_the_room_of_its_observers() {
    for kept in [None, Some(0), Some(MANY - 1)] {
        let source = Fifty::new();
        assert_burst_is_given_back(kept, || source.observe(Fifty::A1_PROPERTY, |_| {}));
    }
}

#[test]
fn a_source_gives_back_the_room_of_its_targets() {
    let source = Fifty::new();
    assert_burst_is_given_back(None, || bound_to(&source));
}

#[test]
fn a_source_gives_back_the_room_of_its_targets_while_one_stays() {
    for kept in [0, MANY - 1] {
        let source = Fifty::new();
        assert_burst_is_given_back(Some(kept), || bound_to(&source));
    }
}

#[test]
fn a_thread_gives_back_the_room_of_its_elements_while_one_stays() {
    assert_burst_is_given_back(Some(MANY - 1), Widget::new);
}

#[test]
fn neither_end_of_a_binding_or_subscription_keeps_the_other() {
    let (source, other) = (Fifty::new(), Fifty::new());
    let (kept, dropped) = (bound_to(&source), bound_to(&other).downgrade());
    let _subscription = source.observe_with(Fifty::A1_PROPERTY, |_, _| {});
    source.set_a1(5.0);
    let weak = source.downgrade();
    drop(source);
    assert_eq!((weak.upgrade(), dropped.upgrade(), kept.a0()), (None, None, 0.0));
}

#[test]
fn create_bind_drop_rounds_against_one_source_style_and_theme_keep_memory_flat() {
    let (source, theme) = (Fifty::new(), ResourceDictionary::new());
    theme.insert("gap", 7.0);
    theme.insert_style(Style::for_class::<Widget>().set_resource(Widget::GAP_PROPERTY, "gap").build().unwrap());
    Application::current().set_theme(&theme);
    let style = Style::builder().set(Widget::HEIGHT_PROPERTY, 2.0).build().unwrap();
    source.set_a0(1.0);
    assert_flat(if cfg!(debug_assertions) { 20_000 } else { 1_000_000 }, |_| {
        let widget = Widget::new();
        widget.set_style(Some(style.clone()));
        widget.bind(Widget::WIDTH_PROPERTY, Binding::to(&source, Fifty::A0_PROPERTY)).unwrap();
        assert_eq!(widget.width() + widget.height() + widget.gap(), 10.0);
    });
}

#[test]
fn children_that_use_every_feature_come_and_go_with_memory_flat() {
    let (root, model) = (Widget::new(), Fifty::new());
    root.set_data_context(&model);
    let face = Part::of::<Widget>().name("face").template_binding(Widget::GAP_PROPERTY, Widget::WIDTH_PROPERTY);
    // With the implicit style, the part would be given the template that it is part of.
    let template = ControlTemplate::for_class::<Widget>(face.set(Element::STYLE_PROPERTY, None)).build().unwrap();
    let hot = Trigger::new(Condition::binding_equals(Binding::path("A1"), 0.0)).set(Widget::IS_HOT_PROPERTY, true);
    let style = Style::for_class::<Widget>().set(Element::TEMPLATE_PROPERTY, Some(template)).trigger(hot);
    root.resources().insert_style(style.build().unwrap());
    assert_flat(2500, |round| {
        let (child, name) = (Widget::new(), format!("child{round}"));
        child.set_name(&*name);
        child.resources().merge(&root.resources()).unwrap();
        child.set_resource(Widget::GAP_PROPERTY, &*name).unwrap();
        child.bind(Widget::WIDTH_PROPERTY, Binding::context(Fifty::A0_PROPERTY).two_way()).unwrap();
        child.bind(Widget::HEIGHT_PROPERTY, Binding::element(&name, Widget::WIDTH_PROPERTY)).unwrap();
        child.animate(Widget::FONT_SIZE_PROPERTY, Animation::new(Duration::from_secs(1)).repeat_forever()).unwrap();
        let _remote = child.remote();
        root.add_child(&child).unwrap();
        assert!(child.is_hot() && child.template_root().is_some() && root.remove_child(&child));
    });
}

#[test]
fn one_element_is_rebound_restyled_and_animated_again_with_memory_flat() {
    let (widget, source) = (Widget::new(), Fifty::new());
    assert_flat(4000, |round| {
        let hot = Trigger::when(Widget::IS_HOT_PROPERTY, false).set_resource(Widget::GAP_PROPERTY, "gap");
        widget.set_style(Some(Style::builder().trigger(hot).build().unwrap()));
        widget.bind(Widget::WIDTH_PROPERTY, Binding::to(&source, Fifty::A0_PROPERTY)).unwrap();
        widget.animate(Widget::HEIGHT_PROPERTY, Animation::new(Duration::from_secs(1)).to(round as f64)).unwrap();
        Application::current().set_theme(&ResourceDictionary::new());
    });
}

#[test]
fn marks_do_not_pile_up_where_no_host_listens() {
    let mut widgets = Vec::with_capacity(2000);
    widgets.resize_with(2000, Widget::new);
    assert_flat(2000, |round| widgets[round].set_width(1.0));
    assert!(InvalidationQueue::current().is_empty());
}

#[test]
fn marks_do_not_pile_up_in_a_queue_that_is_never_drained() {
    let (queue, lasting) = (InvalidationQueue::current(), Widget::new());
    let mut recent = [(); 3].map(|()| Widget::new());
    assert_flat(20_000, |round| {
        lasting.set_width(round as f64);
        recent[round % 3] = Widget::new();
        recent[round % 3].set_width(1.0);
    });
    assert_eq!(queue.drain().len(), 4);
}

#[test]
fn an_element_that_is_its_own_data_context_is_freed() {
    assert_flat(2000, |_| {
        let widget = Widget::new();
        widget.set_data_context(&widget);
        widget.bind(Widget::WIDTH_PROPERTY, Binding::context(Widget::GAP_PROPERTY)).unwrap();
        assert_eq!(widget.width(), 3.0);
    });
}

#[test]
fn an_element_whose_data_context_is_bound_to_itself_is_freed() {
    assert_flat(2000, |_| {
        let widget = Widget::new();
        widget.bind(Element::DATA_CONTEXT_PROPERTY, Binding::path_from(dprop::Origin::itself(), "")).unwrap();
        assert_eq!(widget.data_context().object(), Some(widget));
    });
}

#[test]
fn an_element_that_becomes_the_data_context_of_its_child_is_freed() {
    assert_flat(2000, |_| {
        let (parent, child) = (Widget::new(), Widget::new());
        parent.add_child(&child).unwrap();
        child.set_data_context(&parent);
    });
}

#[test]
fn an_element_that_adopts_a_child_whose_data_context_it_is_is_freed() {
    assert_flat(2000, |_| {
        let (parent, child) = (Widget::new(), Widget::new());
        child.set_data_context(&parent);
        parent.add_child(&child).unwrap();
    });
}
