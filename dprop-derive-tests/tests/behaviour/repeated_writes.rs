//! A property that is written again may have a cell or a known source by then. The results must be the same.

use crate::support::*;

fn following(source: &DependencyObject, property: Property<f64>) -> Model {
    let model = Model::new();
    model.bind(X, Binding::to(source, property)).unwrap();
    model
}

#[test]
fn any_number_of_observers_hear_each_change_once() {
    for count in 1..=3 {
        let model = Model::at(1.0);
        let logs: Vec<_> = (0..count).map(|_| watch(&model, X)).collect();
        [2.0, 2.0, 0.0, -0.0, 3.0].into_iter().for_each(|x| model.set_x(x));
        logs.iter().for_each(|log| assert_eq!(log.take(), [(1.0, 2.0), (2.0, 0.0), (0.0, 3.0)]));
    }
}

#[test]
fn a_sole_observer_may_write_again_subscribe_and_panic() {
    let (model, seen, added) = (Model::at(1.0), Log::new(), Log::new());
    let (sink, logs) = (seen.clone(), added.clone());
    let _sole = model.observe_with(X, move |model, change| {
        sink.push((change.old, change.new));
        assert!(change.new != 7.0, "unlucky");
        if change.new == 9.0 {
            logs.push(watch(model, X));
            model.set_x(5.0);
        }
    });
    assert_eq!(panic_message(|| model.set_x(7.0)), "unlucky");
    model.set_x(9.0);
    assert_eq!((seen.take(), added.take()[0].take()), (vec![(1.0, 7.0), (7.0, 9.0), (9.0, 5.0)], vec![(9.0, 5.0)]));
}

#[test]
fn a_sole_observer_finds_the_bindings_of_its_property_up_to_date() {
    let (model, seen) = (Model::at(1.0), Log::new());
    let (target, sink) = (following(&model, X), seen.clone());
    let _sole = model.observe(X, move |_| sink.push(target.x()));
    model.set_x(2.0);
    assert_eq!(seen.take(), [2.0]);
}

#[test]
fn a_value_reaches_every_branch_of_a_tree_of_bindings_once() {
    let model = Model::at(1.0);
    let branches = [following(&model, X), following(&model, X)];
    let leaves = branches.each_ref().map(|branch| following(branch, X));
    let logs = leaves.each_ref().map(|leaf| watch(leaf, X));
    model.set_x(2.0);
    assert_eq!(logs.each_ref().map(Log::take), [[(1.0, 2.0)]; 2]);
}

#[test]
fn every_stage_of_a_link_in_a_chain_still_applies() {
    let (model, middle) = (Model::at(1.0), Label::new());
    middle.bind(FONT_SIZE, Binding::to(&model, X)).unwrap();
    middle.bind(HEIGHT, Binding::to(&model, X)).unwrap();
    let (below, inherited) = (following(&middle, HEIGHT), following(&child_of::<Widget>(&middle), FONT_SIZE));
    middle.set_current(HEIGHT, 5.0);
    model.set_x(50.0);
    assert_eq!((below.x(), inherited.x()), (50.0, 40.0));
    middle.animate(HEIGHT, Animation::new(secs(0.0)).by(1.0)).unwrap();
    model.set_x(2.0);
    assert_eq!((below.x(), inherited.x()), (3.0, 2.0));
    middle.stop_animations(HEIGHT);
    assert_eq!((below.x(), middle.base_value(HEIGHT)), (2.0, 2.0));
}

#[test]
fn a_plain_binding_flips_triggers_on_its_target() {
    let (model, widget) = (Model::at(1.0), styled(Style::builder().trigger(Trigger::when(X, 2.0).set(WIDTH, 9.0))));
    widget.bind(X, Binding::to(&model, X)).unwrap();
    let changes = watch(&widget, WIDTH);
    [2.0, 3.0].into_iter().for_each(|x| model.set_x(x));
    assert_eq!(changes.take(), [(0.0, 9.0), (9.0, 0.0)]);
}

/// A source, and a target that has had a few values from it, the last of which is 4.
fn well_used() -> (Model, Model) {
    let model = Model::at(1.0);
    let target = following(&model, X);
    [2.0, 3.0, 4.0].into_iter().for_each(|x| model.set_x(x));
    (model, target)
}

#[test]
fn a_well_used_binding_is_still_a_binding() {
    let (_model, target) = well_used();
    assert_eq!((target.x(), target.base_value(X), target.local_value(X)), (4.0, 4.0, None));
    assert!(target.local_values().is_empty());
    assert_eq!(target.binding_status(X), Some(dprop::BindingStatus::Active));
    assert_eq!(target.explain(X).contenders.len(), 2);
}

#[test]
fn whatever_follows_a_well_used_binding_starts_from_its_last_value() {
    type Step = fn(&Model);
    let steps: [(Step, &[(f64, f64)]); 5] = [
        (|target| target.set_x(9.0), &[(4.0, 9.0)]),
        (|target| target.set_current(X, 9.0), &[(4.0, 9.0), (9.0, 5.0)]),
        (|target| target.coerce(X), &[(4.0, 5.0)]),
        (|target| target.bind(X, Binding::path("nowhere").fallback(9.0)).unwrap(), &[(4.0, 9.0)]),
        (
            |target| drop(target.animate(X, Animation::new(std::time::Duration::ZERO).by(1.0))),
            &[(4.0, 5.0), (5.0, 6.0)],
        ),
    ];
    for (step, expected) in steps {
        let (model, target) = well_used();
        let log = watch(&target, X);
        step(&target);
        model.set_x(5.0);
        assert_eq!(log.take(), expected);
    }
}

#[test]
fn an_unwatched_write_replaces_a_well_used_binding() {
    let (model, target) = well_used();
    target.set_x(9.0);
    model.set_x(5.0);
    assert_eq!((target.x(), target.local_value(X)), (9.0, Some(9.0)));
}

#[test]
fn a_hidden_binding_does_not_reach_a_well_used_one() {
    let (shown, hidden, widget) = (Model::at(1.0), Model::at(1.0), Widget::new());
    widget.bind(X, Binding::to(&shown, X)).unwrap();
    [2.0, 3.0].into_iter().for_each(|x| shown.set_x(x));
    widget.set_style(Some(Style::builder().bind(X, Binding::to(&hidden, X)).build().unwrap()));
    for x in [4.0, 5.0] {
        shown.set_x(x);
        hidden.set_x(-x);
        assert_eq!(widget.get(X), x);
    }
}

#[test]
fn a_well_used_binding_follows_a_write_from_a_callback() {
    let ((model, target), other) = (well_used(), Model::new());
    let (log, source) = (watch(&target, X), model.clone());
    let _forwarding = other.observe(X, move |change| source.set_x(change.new));
    other.set_x(7.0);
    model.set_x(8.0);
    assert_eq!(log.take(), [(4.0, 7.0), (7.0, 8.0)]);
}
