use dprop::prelude::*;
use dprop_examples::*;
use eframe::egui::Key;

use crate::stage::Stage;

fn enter(stage: &mut Stage, property: &str, text: &str) {
    stage.press(&format!("local {property}"));
    stage.type_text(text);
    stage.key(Key::Enter);
}

#[test]
fn a_click_shows_the_ladder_of_the_most_contested_property() {
    let mut stage = Stage::gallery();
    stage.click("local");
    for rung in ["Button local", "#FFD93843", "#FF2F6BE0", "when is_mouse_over = true", "#FF1F8A54", "Transparent"] {
        assert!(stage.shows(rung), "{rung}");
    }
}

#[test]
fn a_local_value_is_cleared_and_set() {
    let mut stage = Stage::gallery();
    let button: Button = stage.find("local");
    stage.click("local");
    stage.hover("heading");
    stage.press("Clear");
    assert_eq!(button.value_source(Control::BACKGROUND_PROPERTY), ValueSource::Style);
    enter(&mut stage, "background", "orange");
    assert_eq!(button.local_value(Control::BACKGROUND_PROPERTY), Some(Color::ORANGE));
}

#[test]
fn a_refused_value_says_why_and_changes_nothing() {
    let mut stage = Stage::showing(r#"<TextBlock x:Name="text" FontSize="20"/>"#);
    stage.pick("text");
    enter(&mut stage, "font_size", "-3");
    assert!(stage.shows("refused -3"));
    enter(&mut stage, "font_size", "big");
    assert!(stage.shows("cannot read \"big\""));
    assert_eq!(stage.find::<TextBlock>("text").font_size(), 20.0);
}

#[test]
fn an_attached_property_is_found_by_name() {
    let mut stage = Stage::showing(r#"<Canvas><TextBlock x:Name="text" Text="Hello"/></Canvas>"#);
    let before = stage.rect("text");
    stage.pick("text");
    stage.press("Find a property");
    stage.type_text("canvas.l");
    stage.press("Canvas.left ladder");
    enter(&mut stage, "Canvas.left", "30");
    assert_eq!(stage.rect("text").left(), before.left() + 30.0);
}

#[test]
fn defaults_are_listed_on_request() {
    let mut stage = Stage::gallery();
    stage.pick("heading");
    assert!(!stage.shows("min_width"));
    stage.press("Show defaults");
    assert!(stage.shows("min_width"));
}

#[test]
fn links_lead_to_template_parts_and_their_animations() {
    let mut stage = Stage::gallery();
    stage.click("glow");
    stage.press("Border pill");
    stage.hover("glow");
    assert!(stage.shows("ParentTemplate") && stage.shows("#FFC93896"));
}

#[test]
fn a_right_click_picks_without_operating() {
    let mut stage = Stage::gallery();
    stage.pick("dark");
    assert!(stage.shows("CheckBox dark") && !stage.model().is_dark());
}
