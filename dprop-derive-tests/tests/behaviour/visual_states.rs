//! Visual state groups and their transitions.

use dprop::{Curve, Easing, KeyFrames, VisualStateGroup, VisualTransition};

use crate::support::*;

fn holding(property: Property<f64>, value: f64) -> Storyboard {
    Storyboard::new().animate(property, Animation::new(secs(0.0)).to(value))
}

fn common() -> VisualStateGroup {
    VisualStateGroup::new("Common")
        .state("Normal", Storyboard::new())
        .state("Hovered", holding(HEIGHT, 8.0))
        .state("Pressed", holding(HEIGHT, 16.0))
        .state("Wide", holding(WIDTH, 4.0))
}

fn with_states(group: VisualStateGroup) -> Widget {
    let widget = Widget::new();
    widget.add_visual_states(group).unwrap();
    widget
}

fn taking(seconds: f64) -> VisualTransition {
    VisualTransition::new(secs(seconds))
}

#[test]
fn a_group_holds_one_state_at_a_time_and_switches_in_one_step() {
    let widget = with_states(common());
    let changes = watch(&widget, HEIGHT);
    assert_eq!(widget.visual_state("Common"), None);
    for state in ["Hovered", "Pressed", "Wide"] {
        widget.go_to_state(state).unwrap();
        assert_eq!(widget.visual_state("Common").unwrap(), state);
    }
    assert_eq!((changes.take(), widget.width()), (vec![(0.0, 8.0), (8.0, 16.0), (16.0, 0.0)], 4.0));
}

#[test]
fn groups_are_independent() {
    let widget = with_states(common());
    widget.add_visual_states(VisualStateGroup::new("Focus").state("Focused", holding(X, 1.0))).unwrap();
    for state in ["Hovered", "Focused", "Pressed"] {
        widget.go_to_state(state).unwrap();
    }
    assert_eq!((widget.height(), widget.get(X), widget.visual_state("Focus")), (16.0, 1.0, Some("Focused".into())));
}

#[test]
fn going_to_the_present_state_does_not_restart_it() {
    let widget = with_states(common().state("Busy", Storyboard::new().animate(HEIGHT, glide(0.0, 4.0, 4.0))));
    widget.go_to_state("Busy").unwrap();
    advance(1.0);
    widget.go_to_state("Busy").unwrap();
    assert_eq!(each_second(&widget, HEIGHT, 1), [1.0, 2.0]);
}

#[test]
fn a_transition_glides_to_the_new_state_and_back_to_the_live_base_value() {
    let widget = with_states(common().transition(taking(2.0)));
    widget.set_height(2.0);
    widget.go_to_state("Hovered").unwrap();
    assert_eq!(each_second(&widget, HEIGHT, 3), [2.0, 5.0, 8.0, 8.0]);
    widget.go_to_state("Normal").unwrap();
    assert_eq!(each_second(&widget, HEIGHT, 2), [8.0, 5.0, 2.0]);
    widget.set_height(3.0);
    assert!(widget.explain(HEIGHT).stages.is_empty() && !Clock::current().is_running());
}

#[test]
fn an_interrupted_transition_goes_on_from_where_it_was_and_a_jump_skips_it() {
    let widget = with_states(common().transition(taking(2.0)));
    widget.go_to_state("Hovered").unwrap();
    advance(1.0);
    widget.go_to_state("Pressed").unwrap();
    assert_eq!(each_second(&widget, HEIGHT, 1), [4.0, 10.0]);
    widget.jump_to_state("Hovered").unwrap();
    assert_eq!(each_second(&widget, HEIGHT, 1), [8.0, 8.0]);
}

#[test]
fn the_transition_that_names_most_wins_wherever_it_stands() {
    let ranked = [
        (taking(1.0).from("Normal").to("Hovered"), 8.0),
        (taking(2.0).to("Hovered"), 4.0),
        (taking(4.0).from("Normal"), 2.0),
        (taking(8.0), 1.0),
    ];
    for best in 0..ranked.len() {
        let unfitting =
            common().transition(taking(9.0).from("Pressed").to("Hovered")).transition(taking(9.0).to("Wide"));
        let group = ranked[best..].iter().rev().fold(unfitting, |group, (next, _)| group.transition(next.clone()));
        let widget = with_states(group);
        widget.jump_to_state("Normal").unwrap();
        widget.go_to_state("Hovered").unwrap();
        advance(1.0);
        assert_eq!(widget.height(), ranked[best].1);
    }
}

#[test]
fn the_storyboard_of_a_state_waits_for_an_eased_transition() {
    let frames = KeyFrames::new().discrete(secs(0.0), 8.0).linear(secs(2.0), 10.0);
    let group = common().state("Busy", Storyboard::new().animate(HEIGHT, Animation::key_frames(frames)));
    let widget = with_states(group.transition(taking(2.0).easing(Easing::In(Curve::Quadratic))));
    widget.go_to_state("Busy").unwrap();
    assert_eq!(each_second(&widget, HEIGHT, 4), [0.0, 2.0, 8.0, 9.0, 10.0]);
}

#[test]
fn the_storyboard_of_a_transition_replaces_the_glide_and_then_lets_go() {
    let flash = Storyboard::new().animate(HEIGHT, glide(50.0, 70.0, 2.0)).animate(WIDTH, glide(1.0, 1.0, 1.0));
    let widget = with_states(common().transition(taking(1.0).storyboard(flash)));
    widget.go_to_state("Hovered").unwrap();
    assert_eq!(widget.width(), 1.0);
    assert_eq!((each_second(&widget, HEIGHT, 2), widget.width()), (vec![50.0, 60.0, 8.0], 0.0));
}

#[test]
fn a_discrete_value_that_both_states_share_does_not_flicker_in_a_transition() {
    let shown =
        || Storyboard::new().animate(HOVERED, Animation::key_frames(KeyFrames::new().discrete(secs(0.0), true)));
    let widget =
        with_states(VisualStateGroup::new("Common").state("A", shown()).state("B", shown()).transition(taking(2.0)));
    widget.jump_to_state("A").unwrap();
    widget.go_to_state("B").unwrap();
    assert_eq!(each_second(&widget, HOVERED, 3), [true; 4]);
}

#[test]
fn a_state_that_cannot_be_entered_leaves_the_element_in_the_one_it_was() {
    let lost = Storyboard::new().animate_named("lost", WIDTH, glide(0.0, 1.0, 1.0));
    let endless =
        taking(1.0).to("Wide").storyboard(Storyboard::new().animate(X, glide(0.0, 1.0, 1.0).repeat_forever()));
    let widget = with_states(common().state("Lost", lost).transition(endless));
    widget.go_to_state("Hovered").unwrap();
    assert_error(widget.go_to_state("Presed"), ErrorKind::NotFound, &["Widget", "did you mean `Pressed`"]);
    assert_error(widget.go_to_state("Lost"), ErrorKind::NotFound, &["`lost`"]);
    assert_error(widget.go_to_state("Wide"), ErrorKind::Argument, &["never ends"]);
    assert_eq!((widget.visual_state("Common").unwrap(), widget.height()), ("Hovered".into(), 8.0));
}

#[test]
fn a_group_with_a_taken_or_unknown_name_is_refused() {
    let (widget, other) = (with_states(common()), || VisualStateGroup::new("Other").state("New", Storyboard::new()));
    assert_error(widget.add_visual_states(other().state("Wide", Storyboard::new())), ErrorKind::Ambiguous, &["`Wide`"]);
    let misspelt = other().transition(taking(1.0).to("Neww"));
    assert_error(widget.add_visual_states(misspelt.clone()), ErrorKind::NotFound, &["did you mean `New`"]);
    let template = ControlTemplate::for_class::<Widget>(part("face")).visual_states(misspelt);
    assert_error(template.build(), ErrorKind::NotFound, &["`Neww`"]);
    assert!(widget.has_visual_state("Wide") && !widget.has_visual_state("New"));
}

#[test]
fn a_new_template_takes_up_the_state_of_the_old_one() {
    let template = |height| {
        let hovered = holding(WIDTH, height).animate_named("face", HEIGHT, glide(height, height, 0.0));
        let group = VisualStateGroup::new("Common").state("Hovered", hovered).transition(taking(2.0));
        Some(ControlTemplate::for_class::<Widget>(part("face")).visual_states(group).build().unwrap())
    };
    let widget = Widget::new();
    widget.set_template(template(1.0));
    widget.jump_to_state("Hovered").unwrap();
    let changes = watch(&widget, WIDTH);
    widget.set_template(template(2.0));
    assert_eq!(widget.template_root().unwrap().get(HEIGHT), 2.0);
    widget.set_template(None);
    assert_eq!((changes.take(), widget.visual_state("Common")), (vec![(1.0, 2.0), (2.0, 0.0)], None));
}
