use std::time::Duration;

use dprop::prelude::*;
use dprop::{Command, ErrorKind, registry};
use dprop_examples::*;

#[test]
fn every_registration_is_sound() {
    assert_eq!(registry::check(), Ok(()));
}

#[test]
fn every_class_with_a_style_key_has_a_style_in_both_themes() {
    for theme in [Theme::Light, Theme::Dark] {
        for key in registry::classes().into_iter().filter_map(|class| class.default_style_key()) {
            assert!(theme.resources().contains(key), "{theme:?} has no style for {key}");
        }
    }
}

#[test]
fn a_range_refuses_numbers_that_are_not_finite() {
    let slider = Slider::new();
    for property in [RangeBase::MINIMUM_PROPERTY, RangeBase::MAXIMUM_PROPERTY, RangeBase::VALUE_PROPERTY] {
        assert_eq!(slider.try_set(property, f64::NAN).unwrap_err().kind(), ErrorKind::Invalid);
    }
    assert_eq!((slider.minimum(), slider.maximum(), slider.value()), (0.0, 10.0, 0.0));
}

#[test]
fn a_theme_switch_recolours_a_button_and_keeps_its_parts() {
    Theme::Light.apply();
    let button = Button::new();
    let face: Border = button.template_part("face").unwrap();
    let light = face.background();

    Theme::Dark.apply();
    assert_eq!(button.template_part("face"), Some(face.clone()));
    assert_eq!(face.background(), Theme::Dark.resources().get(theme::FACE).unwrap());
    assert_ne!(face.background(), light);
}

#[test]
fn a_button_takes_up_its_state_when_it_gets_a_template() {
    let button = Button::new();
    button.set_is_enabled(false);
    Theme::Light.apply();
    Clock::current().advance(Duration::from_secs(1));
    assert_eq!(button.visual_state("CommonStates").as_deref(), Some("Disabled"));
    assert_eq!(button.template_part::<Border>("face").unwrap().opacity(), 0.5);
}

#[test]
fn toggling_keeps_a_one_way_binding() {
    let (leader, follower) = (CheckBox::new(), CheckBox::new());
    let checked = ToggleButton::IS_CHECKED_PROPERTY;
    follower.bind(checked, Binding::to(&leader, checked).one_way()).unwrap();
    follower.toggle();
    assert!(follower.is_checked() && !leader.is_checked());

    leader.toggle();
    leader.toggle();
    assert!(!follower.is_checked());
}

#[test]
fn a_button_is_enabled_and_clicks_only_while_its_command_can_execute() {
    let (send, sent) = std::sync::mpsc::channel();
    let (button, command) = (Button::new(), Command::new(move |parameter| _ = send.send(parameter.to_text())));
    button.set_command(DataContext::new(command.clone()));
    button.set_command_parameter("first");
    button.click();

    button.set_command_parameter("second");
    command.set_can_execute(false);
    assert!(!button.is_enabled());
    command.set_can_execute(true);
    assert!(button.is_enabled());
    button.set_is_enabled(false);
    button.click();
    assert_eq!(sent.try_iter().flatten().collect::<Vec<_>>(), ["first"]);
}
