//! Storyboards, their playback, and the triggers that control them.

use dprop::{Fill, Handoff, KeyFrames, PlaybackState, StoryboardAction};

use crate::support::*;

/// Its height counts the seconds from 10, up to 14.
fn rising() -> Storyboard {
    Storyboard::new().animate(HEIGHT, glide(10.0, 14.0, 4.0))
}

#[test]
fn a_storyboard_animates_its_scope_named_elements_and_given_objects() {
    let (window, brush) = (Widget::new(), Brush::new());
    let named: Widget = child_of(&window);
    named.set_name("ok");
    let storyboard = rising().animate_named("ok", WIDTH, glide(0.0, 4.0, 2.0));
    let playback =
        storyboard.animate_object(&brush, Brush::OPACITY_PROPERTY, glide(0.0, 1.0, 8.0)).begin(&window).unwrap();
    advance(4.0);
    assert_eq!((window.height(), named.width(), brush.opacity()), (14.0, 4.0, 0.5));
    assert_eq!(playback.state(), PlaybackState::Running);
}

#[test]
fn a_storyboard_that_cannot_work_begins_nothing() {
    let widget = Widget::new();
    let cases = [
        (rising().animate_named("ok", WIDTH, glide(0.0, 1.0, 1.0)), ErrorKind::NotFound, "`ok`"),
        (rising().animate_object(&Brush::new(), WIDTH, glide(0.0, 1.0, 1.0)), ErrorKind::NotFound, "dropped"),
        (rising().animate(Widget::SERIAL_PROPERTY, glide(0.0, 1.0, 1.0)), ErrorKind::Prohibited, "serial"),
        (rising().child(rising().speed(-1.0)), ErrorKind::Argument, "speed"),
    ];
    for (storyboard, kind, cause) in cases {
        assert_error(storyboard.begin(&widget), kind, &["Widget", cause]);
    }
    assert_eq!((widget.height(), Clock::current().is_running()), (0.0, false));
}

#[test]
fn the_timing_of_a_storyboard_applies_on_top_of_its_childrens() {
    let cases = [
        (rising().delay(secs(1.0)).speed(2.0).auto_reverse(), [0.0, 10.0, 12.0, 14.0, 12.0, 10.0]),
        (rising().duration(secs(2.0)).repeat(2.0).fill(Fill::Stop), [10.0, 11.0, 10.0, 11.0, 0.0, 0.0]),
        (Storyboard::new().child(rising().speed(2.0)).repeat_forever(), [10.0, 12.0, 10.0, 12.0, 10.0, 12.0]),
        (
            Storyboard::new().child(Storyboard::new().child(rising().speed(2.0)).delay(secs(2.0))),
            [0.0, 0.0, 10.0, 12.0, 14.0, 14.0],
        ),
    ];
    for (storyboard, expected) in cases {
        let widget = Widget::new();
        storyboard.begin(&widget).unwrap();
        assert_eq!(each_second(&widget, HEIGHT, 5), expected);
    }
}

#[test]
fn two_animations_of_one_property_in_one_storyboard_play_in_sequence() {
    let (widget, back) = (Widget::new(), Animation::new(secs(2.0)).to(0.0).delay(secs(4.0)));
    rising().animate(HEIGHT, back).begin(&widget).unwrap();
    assert_eq!(each_second(&widget, HEIGHT, 6), [10.0, 11.0, 12.0, 13.0, 14.0, 7.0, 0.0]);
}

#[test]
fn a_playback_can_be_paused_sought_resumed_and_stopped_for_good() {
    let widget = Widget::new();
    let playback = rising().begin(&widget).unwrap();
    advance(1.0);
    playback.pause();
    advance(1.0);
    assert_eq!((widget.height(), playback.state(), playback.elapsed()), (11.0, PlaybackState::Paused, secs(1.0)));
    assert_mentions(widget.explain(HEIGHT), &["paused"]);
    playback.seek(secs(2.0));
    assert_eq!(each_second(&widget, HEIGHT, 1), [12.0, 12.0]);
    playback.resume();
    assert_eq!(each_second(&widget, HEIGHT, 1), [12.0, 13.0]);
    playback.stop();
    playback.seek(secs(1.0));
    playback.resume();
    assert_eq!((each_second(&widget, HEIGHT, 1), playback.state()), (vec![0.0, 0.0], PlaybackState::Stopped));
}

#[test]
fn seeking_makes_a_held_playback_run_again() {
    let widget = Widget::new();
    let playback = rising().begin(&widget).unwrap();
    advance(9.0);
    playback.seek(secs(1.0));
    assert_eq!(each_second(&widget, HEIGHT, 1), [11.0, 12.0]);
}

#[test]
fn completion_comes_once_after_the_last_value() {
    for (fill, last, state) in [(Fill::Hold, 14.0, PlaybackState::Holding), (Fill::Stop, 0.0, PlaybackState::Stopped)] {
        let (widget, log) = (Widget::new(), Log::new());
        let playback = rising().fill(fill).begin(&widget).unwrap();
        let (sink, target) = (log.clone(), widget.clone());
        playback.on_completed(move || sink.push(target.height()));
        advance(3.0);
        assert!(log.take().is_empty());
        each_second(&widget, HEIGHT, 2);
        playback.on_completed(log.on_call(-1.0));
        assert_eq!((log.take(), playback.state()), (vec![last, -1.0], state));
    }
}

#[test]
fn a_playback_that_is_stopped_or_replaced_never_completes() {
    let (widget, log) = (Widget::new(), Log::new());
    rising().begin(&widget).unwrap().on_completed(log.on_call("replaced"));
    let playback = rising().begin(&widget).unwrap();
    playback.on_completed(log.on_call("stopped"));
    playback.stop();
    advance(9.0);
    playback.on_completed(log.on_call("late"));
    assert!(log.take().is_empty());
}

#[test]
fn a_completion_callback_may_begin_the_next_animation() {
    let widget = Widget::new();
    let target = widget.clone();
    let next = move || drop(target.animate(HEIGHT, Animation::new(secs(2.0)).to(0.0)));
    rising().speed(4.0).begin(&widget).unwrap().on_completed(next);
    assert_eq!(each_second(&widget, HEIGHT, 3), [10.0, 14.0, 7.0, 0.0]);
}

#[test]
fn triggers_begin_pause_resume_and_stop_a_storyboard() {
    let rising = rising();
    let hover = Trigger::when(HOVERED, true).on_enter(StoryboardAction::begin(&rising));
    let press = Trigger::when(PRESSED, true).on_enter(StoryboardAction::pause(&rising));
    let widget = styled(
        Style::builder()
            .trigger(hover.on_exit(StoryboardAction::stop(&rising)))
            .trigger(press.on_exit(StoryboardAction::resume(&rising))),
    );
    let steps = [
        (HOVERED, true, [10.0, 11.0]),
        (PRESSED, true, [11.0; 2]),
        (PRESSED, false, [11.0, 12.0]),
        (HOVERED, false, [0.0; 2]),
    ];
    for (condition, on, expected) in steps {
        widget.set(condition, on);
        assert_eq!(each_second(&widget, HEIGHT, 1), expected);
    }
}

#[test]
fn an_action_reaches_only_its_own_storyboard_on_its_own_element() {
    let (rising, widening) = (rising(), Storyboard::new().animate(WIDTH, glide(5.0, 5.0, 1.0)));
    let trigger = Trigger::when(HOVERED, false)
        .on_enter(StoryboardAction::begin(&rising))
        .on_enter(StoryboardAction::begin(&widening))
        .on_exit(StoryboardAction::stop(&rising));
    let (one, other) = (styled(Style::builder().trigger(trigger)), Widget::new());
    other.set_style(one.style());
    one.set_is_hovered(true);
    assert_eq!((one.height(), one.width(), other.height()), (0.0, 5.0, 10.0));
}

#[test]
fn what_a_trigger_began_stops_with_its_style_and_no_exit_action_runs() {
    let begin = || StoryboardAction::begin(&rising());
    let widget = styled(Style::builder().trigger(Trigger::when(HOVERED, false).on_enter(begin()).on_exit(begin())));
    let changes = watch(&widget, HEIGHT);
    widget.set_style(None);
    assert_eq!((changes.take(), Clock::current().is_running()), (vec![(10.0, 0.0)], false));
}

#[test]
fn exit_actions_run_before_enter_actions_and_may_compose() {
    let nudge = Storyboard::new().animate(HEIGHT, Animation::new(secs(0.0)).by(100.0));
    let entering = Trigger::when(HOVERED, true).on_enter(StoryboardAction::begin_with(&nudge, Handoff::Compose));
    let leaving = Trigger::when(HOVERED, false).on_exit(StoryboardAction::begin(&rising()));
    let widget = styled(Style::builder().trigger(entering).trigger(leaving));
    widget.set_is_hovered(true);
    assert_eq!(each_second(&widget, HEIGHT, 1), [110.0, 111.0]);
}

#[test]
fn an_action_whose_target_is_missing_is_refused_by_a_template_and_reported_for_a_style() {
    let on = |name| {
        let storyboard = Storyboard::new().child(Storyboard::new().animate_named(name, WIDTH, glide(1.0, 1.0, 1.0)));
        Trigger::when(HOVERED, false).on_enter(StoryboardAction::begin(&storyboard))
    };
    let (template, diagnostics) = (|| ControlTemplate::for_class::<Widget>(part("face")), Diagnostics::capture());
    assert_error(template().trigger(on("fase")).build(), ErrorKind::NotFound, &["did you mean `face`"]);
    let widget = styled(Style::builder().trigger(on("face")));
    diagnostics.assert_one(ErrorKind::NotFound, &["`face`"]);
    widget.set_template(Some(template().trigger(on("face")).build().unwrap()));
    assert_eq!(widget.template_root().unwrap().get(WIDTH), 1.0);
}

#[test]
fn an_action_can_stop_a_storyboard_whose_first_value_set_it_off() {
    let press = Storyboard::new().animate(PRESSED, Animation::key_frames(KeyFrames::new().discrete(secs(0.0), true)));
    let rising = rising().child(press);
    let latch = Trigger::when(PRESSED, true).on_enter(StoryboardAction::stop(&rising));
    let start = Trigger::when(HOVERED, true).on_enter(StoryboardAction::begin(&rising));
    let widget = styled(Style::builder().trigger(start).trigger(latch));
    widget.set_is_hovered(true);
    assert_eq!((widget.is_pressed(), widget.height()), (false, 0.0));
}

#[test]
fn storyboards_that_flip_their_trigger_at_once_end_with_a_diagnostic() {
    let jump_to = |height| StoryboardAction::begin(&Storyboard::new().animate(HEIGHT, glide(height, height, 0.0)));
    let diagnostics = Diagnostics::capture();
    styled(Style::builder().trigger(Trigger::when(HEIGHT, 0.0).on_enter(jump_to(1.0)).on_exit(jump_to(0.0))));
    diagnostics.assert_one(ErrorKind::Loop, &["height"]);
}

#[test]
fn a_storyboard_goes_on_with_the_properties_that_were_not_taken_from_it() {
    let widget = Widget::new();
    let playback = rising().animate(WIDTH, glide(0.0, 4.0, 4.0)).begin(&widget).unwrap();
    widget.stop_animations(WIDTH);
    widget.animate(WIDTH, glide(7.0, 7.0, 0.0)).unwrap();
    advance(1.0);
    assert_eq!((widget.height(), playback.state()), (11.0, PlaybackState::Running));
    playback.stop();
    assert_eq!((widget.height(), widget.width()), (0.0, 7.0));
}
