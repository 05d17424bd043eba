use dprop::prelude::*;
use dprop_examples::*;
use eframe::egui::{Event, Key, PointerButton, vec2};

use crate::stage::Stage;

#[test]
fn the_markup_loads_without_a_diagnostic() {
    let stage = Stage::gallery();
    assert!(stage.shows("A bound list") && !stage.shows("Diagnostics") && !stage.shows("stays as it was"));
}

#[test]
fn hovering_fires_a_trigger_unless_a_local_value_hides_it() {
    let mut stage = Stage::gallery();
    let source = |stage: &Stage, name| stage.find::<Button>(name).value_source(Control::BACKGROUND_PROPERTY);
    stage.hover("styled");
    assert_eq!(source(&stage, "styled"), ValueSource::StyleTrigger);
    stage.hover("local");
    assert_eq!([source(&stage, "styled"), source(&stage, "local")], [ValueSource::Style, ValueSource::Local]);
}

#[test]
fn the_switch_changes_the_theme() {
    let mut stage = Stage::gallery();
    stage.press("Dark theme");
    assert_eq!(stage.find::<TextBlock>("heading").foreground(), Theme::Dark.resources().get(theme::TEXT).unwrap());
    assert_eq!(stage.ui.ctx.theme(), eframe::egui::Theme::Dark);
}

#[test]
fn dragging_the_slider_reaches_the_model_and_the_other_controls() {
    let mut stage = Stage::gallery();
    let track = stage.rect("volume");
    stage.ui.hover_at(track.center());
    stage.ui.drag_at(track.center());
    stage.ui.run();
    assert_eq!((stage.model().volume(), stage.find::<ScrollBar>("volumeBar").value()), (50.0, 50.0));

    stage.ui.hover_at(track.left_center() - vec2(20.0, 0.0));
    stage.ui.run();
    assert_eq!(stage.find::<TextBox>("volumeBox").text(), "0");
    assert!(stage.shows("Muted"));
}

#[test]
fn a_click_within_one_frame_moves_the_slider() {
    let mut stage = Stage::gallery();
    let (pos, button, modifiers) = (stage.rect("volume").center(), PointerButton::Primary, Default::default());
    stage.hover("volume");
    stage.ui.input_mut().events =
        [true, false].map(|pressed| Event::PointerButton { pos, button, pressed, modifiers }).into();
    stage.ui.run();
    assert_eq!(stage.model().volume(), 50.0);
}

#[test]
fn keys_move_a_focused_slider() {
    let mut stage = Stage::gallery();
    stage.click("volume");
    [Key::ArrowRight, Key::PageUp].into_iter().for_each(|key| stage.key(key));
    assert_eq!(stage.model().volume(), 61.0);
}

#[test]
fn the_box_passes_its_text_on_when_it_loses_the_focus() {
    let mut stage = Stage::gallery();
    stage.click("volumeBox");
    stage.type_text("75");
    assert_eq!(stage.model().volume(), 40.0);
    stage.click("heading");
    assert_eq!(stage.find::<Slider>("volume").value(), 75.0);
}

#[test]
fn a_box_that_is_hidden_loses_the_focus() {
    let mut stage = Stage::gallery();
    let text_box: TextBox = stage.find("volumeBox");
    stage.click("volumeBox");
    stage.type_text("75");
    text_box.set_visibility(Visibility::Collapsed);
    stage.ui.run();
    assert_eq!((text_box.is_focused(), stage.model().volume()), (false, 75.0));
}

#[test]
fn text_that_the_model_refuses_is_a_diagnostic() {
    let mut stage = Stage::gallery();
    stage.click("volumeBox");
    stage.type_text("loud");
    stage.key(Key::Enter);
    assert_eq!(stage.model().volume(), 40.0);
    assert!(stage.shows("\"loud\""));
    stage.press("Dismiss");
    assert!(!stage.shows("Diagnostics"));
}

#[test]
fn rows_follow_the_list_and_the_team() {
    let mut stage = Stage::gallery();
    let rows = |stage: &Stage| {
        let boxes = stage.find::<ItemsControl>("players").descendants().filter_map(|part| part.downcast::<CheckBox>());
        let mut rows: Vec<_> =
            boxes.map(|row| (stage.app().rect_of(&row).unwrap().top(), row.content().to_text().unwrap())).collect();
        rows.sort_by(|a, b| a.0.total_cmp(&b.0));
        rows.into_iter().map(|(_, name)| name).collect::<Vec<_>>()
    };
    stage.click("newPlayer");
    stage.type_text("Vole");
    stage.press("Add");
    stage.press("Up");
    assert_eq!(rows(&stage), ["Otter", "Heron", "Vole", "Beaver"]);
    stage.press("Remove");
    assert_eq!(rows(&stage), ["Otter", "Heron", "Vole"]);

    stage.press("Swap teams");
    assert_eq!(rows(&stage), ["Ibex", "Marmot"]);
    assert!(stage.shows("Highlands"));
}

#[test]
fn a_disabled_control_takes_no_input() {
    let mut stage = Stage::showing(r#"<Grid IsEnabled="False"><CheckBox x:Name="box" Content="Off"/></Grid>"#);
    stage.click("box");
    assert!(!stage.find::<CheckBox>("box").is_checked());
}

#[test]
fn an_unknown_command_is_a_diagnostic() {
    let mut stage = Stage::showing(r#"<Button Command="Launch" Content="Go"/>"#);
    stage.press("Go");
    assert!(stage.shows("no command `Launch`"));
}
