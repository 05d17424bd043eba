use dprop_examples::*;
use eframe::egui::{Event, Key};

use crate::stage::Stage;

const RED: Color = Color::rgb(0xE5484D);

fn enter(stage: &mut Stage, name: &str, text: &str) -> TextBox {
    stage.click(name);
    stage.type_text(text);
    stage.find(name)
}

#[test]
fn an_invalid_field_turns_red_and_says_why_until_it_is_mended() {
    let mut stage = Stage::gallery();
    let cases = [
        ("seats", "many", "Enter a whole number", "3"),
        ("seats", "12", "Book from 1 to 8 seats", "4"),
        ("guest", " ", "Enter a name", "Grace"),
        ("donation", "-1", "Give from $0 to $5,000", "$5.00"),
    ];
    for (name, bad, message, good) in cases {
        let field = enter(&mut stage, name, bad);
        assert_eq!([field.border_brush(), field.foreground()], [RED; 2]);
        stage.click("heading");
        assert_eq!((field.text().as_str(), field.border_brush()), (bad, RED));
        assert!(stage.shows(message) && stage.shows("No total yet") && !stage.shows("Diagnostics"));

        enter(&mut stage, name, good);
        assert!(field.border_brush() != RED && field.foreground() != RED && !stage.shows(message));
    }
    assert!(stage.shows("Total $55.00"));
}

#[test]
fn only_a_valid_form_can_be_sent() {
    let mut stage = Stage::gallery();
    enter(&mut stage, "seats", "12");
    stage.click("book");
    assert!(!stage.find::<Button>("book").is_enabled() && !stage.shows("Booked"));
    enter(&mut stage, "seats", "3");
    stage.click("book");
    assert!(stage.shows("Booked 3 for Ada") && !stage.shows("Diagnostics"));
}

#[test]
fn an_amount_stays_as_typed_until_its_field_is_left() {
    let mut stage = Stage::gallery();
    let donation = enter(&mut stage, "donation", "1");
    for key in ["2", "0", "0", ".", "5"] {
        stage.ui.event(Event::Text(key.to_owned()));
        stage.ui.run();
    }
    assert!(donation.text() == "1200.5" && stage.shows("Total $1,225.50"));
    stage.key(Key::Tab);
    assert_eq!(donation.text(), "$1,200.50");
}
