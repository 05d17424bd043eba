//! The constant and the wrappers of a property, `into` and `read_only`.

use dprop::prelude::*;
use dprop::{Property, ReadOnly};

use self::widgets::Button;

mod widgets {
    use dprop::prelude::*;

    #[dependency_object]
    pub struct Button {
        #[property(validate = |width| *width >= 0.0)]
        pub width: f64,
        #[property(into)]
        pub text: String,
        #[property(read_only)]
        pub is_pressed: bool,
        #[property(read_only(vis = "pub(crate)"), validate = |clicks| *clicks < 100)]
        pub clicks: u32,
        #[property(read_only(vis = pub(super)), into)]
        pub state: String,
    }

    impl Button {
        pub fn press(&self) {
            self.set_is_pressed(true);
        }

        pub fn release(&self) {
            self.clear(Self::IS_PRESSED_KEY);
        }
    }
}

#[test]
fn wrappers_and_identifiers_reach_the_same_value() {
    let button = Button::new();
    button.set_width(3.0);
    assert_eq!(button.get(Button::WIDTH_PROPERTY), 3.0);
    button.set(Button::WIDTH_PROPERTY, 4.0);
    assert_eq!(button.width(), 4.0);
}

#[test]
fn identifiers_are_typed_constants() {
    const WIDTH: Property<f64> = Button::WIDTH_PROPERTY;
    const IS_PRESSED: Property<bool, ReadOnly> = Button::IS_PRESSED_PROPERTY;
    let button = Button::new();
    button.set(WIDTH, 2.0);
    button.press();
    assert_eq!((button.width(), button.get(IS_PRESSED)), (2.0, true));
}

#[test]
fn the_fallible_setter_names_class_property_and_value() {
    let button = Button::new();
    button.try_set_width(5.0).unwrap();
    let message = button.try_set_width(-7.0).unwrap_err().to_string();
    assert!(["Button", "width", "-7"].iter().all(|part| message.contains(part)), "{message}");
    assert_eq!(button.width(), 5.0);
}

#[test]
fn a_refused_setter_panics_at_the_line_of_its_caller() {
    let previous = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        crate::log::record(panic.location().map(|at| format!("{}:{}", at.file(), at.line())).unwrap_or_default());
        previous(panic);
    }));
    let (outcome, line) = (std::panic::catch_unwind(|| Button::new().set_width(-1.0)), line!());
    assert!(outcome.is_err());
    assert_eq!(crate::log::take(), [format!("{}:{line}", file!())]);
}

#[test]
fn into_converts_the_argument_of_both_setters() {
    let button = Button::new();
    button.set_text("OK");
    assert_eq!(button.text(), "OK");
    button.try_set_text('x').unwrap();
    assert_eq!(button.text(), "x");
}

#[test]
fn the_owner_writes_a_read_only_property_through_its_setter_or_key() {
    let button = Button::new();
    button.press();
    assert!(button.is_pressed());
    button.release();
    assert!(!button.is_pressed());
}

#[test]
fn vis_widens_the_key_and_the_setters() {
    let button = Button::new();
    button.set(Button::CLICKS_KEY, 1);
    button.set_clicks(button.clicks() + 1);
    assert!(button.try_set_clicks(100).is_err());
    button.set_state("busy");
    assert_eq!((button.get(Button::CLICKS_PROPERTY), button.state().as_str()), (2, "busy"));
}
