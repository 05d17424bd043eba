//! `attached`, `add_owner`, and `dependency_property!`.

use dprop::prelude::*;

use crate::log;

enum Dock {}

struct Theme;

dependency_property! {
    impl Dock {
        #[property(attached, default = 1, coerce = Self::at_most_nine, validate = |order| *order != 5)]
        order: u32,
        #[property(attached, into, changed = |object, change| log::record(format!("{} {}", change.new, Self::get_order(object))))]
        side: String,
        #[property(attached, read_only)]
        is_docked: bool
    }
    impl Theme {
        #[property(attached, add_owner = Dock::ORDER_PROPERTY)]
        layer: u32,
    }
}

impl Dock {
    fn at_most_nine(_: &DependencyObject, order: u32) -> u32 {
        order.min(9)
    }
}

#[dependency_object]
struct Knob {
    #[property(default = 2, coerce = |_, angle| angle % 360, validate = |angle| *angle != 13)]
    angle: u32,
    #[property(read_only)]
    turns: u32,
    #[property(attached)]
    group: u32,
}

#[dependency_object]
struct Compass {
    #[property(add_owner = Knob::ANGLE_PROPERTY)]
    heading: u32,
    #[property(add_owner = Knob::TURNS_PROPERTY, read_only, changed = |_, _| log::record("turned"))]
    turns: u32,
    #[property(add_owner = Dock::SIDE_PROPERTY, default = "north", into)]
    side: String,
}

mod elsewhere {
    dprop::dependency_property! {
        impl super::Knob {
            #[property(default = 5, coerce = |knob, step| step.min(knob.angle()))]
            pub step: u32,
        }
    }
}

#[test]
fn an_attached_property_and_its_metadata_apply_to_any_object() {
    let knob = Knob::new();
    assert_eq!(Dock::get_order(&knob), 1);
    Dock::set_order(&knob, 20);
    assert!(Dock::try_set_order(&knob, 5).is_err());
    Dock::set_side(&knob, "left");
    assert_eq!(log::take(), ["left 9"]);
}

#[test]
fn an_attached_property_can_be_read_only() {
    let knob = Knob::new();
    Dock::set_is_docked(&knob, true);
    assert!(knob.get(Dock::IS_DOCKED_PROPERTY));
}

#[test]
fn a_class_declares_attached_properties_in_its_struct() {
    let compass = Compass::new();
    Knob::set_group(&compass, 3);
    assert_eq!(Knob::get_group(&compass), 3);
}

#[test]
fn an_added_owner_shares_identity_default_and_validator() {
    let compass = Compass::new();
    assert_eq!(compass.heading(), 2);
    compass.set(Knob::ANGLE_PROPERTY, 90);
    assert!(compass.try_set_heading(13).is_err());
    assert_eq!(compass.heading(), 90);
}

#[test]
fn the_coercer_of_the_first_owner_does_not_run_on_an_unrelated_one() {
    let (knob, compass) = (Knob::new(), Compass::new());
    knob.set_angle(400);
    compass.set_heading(400);
    assert_eq!((knob.angle(), compass.heading()), (40, 400));
}

#[test]
fn the_metadata_of_an_added_owner_is_its_own() {
    assert_eq!((Compass::new().side().as_str(), Dock::get_side(&Knob::new()).as_str()), ("north", ""));
}

#[test]
fn a_read_only_added_owner_reads_what_the_key_writes() {
    let compass = Compass::new();
    compass.set(Knob::TURNS_KEY, 2);
    assert_eq!((compass.turns(), log::take().len()), (2, 1));
}

#[test]
fn an_added_owner_can_be_attached() {
    let knob = Knob::new();
    Theme::set_layer(&knob, 4);
    assert_eq!(Dock::get_order(&knob), 4);
}

#[test]
fn another_module_adds_a_property_to_a_class() {
    assert_eq!(Knob::new().step(), 2);
}
