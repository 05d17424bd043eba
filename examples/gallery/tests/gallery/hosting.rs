use dprop::prelude::*;
use dprop_examples::*;
use egui_kittest::kittest::Queryable;

use crate::stage::{Stage, window};

#[test]
fn an_idle_gallery_asks_for_no_frames() {
    let mut stage = Stage::gallery();
    stage.click("glow");
    stage.click("newPlayer");
    stage.ui.run_steps(2);
    assert!(!stage.ui.ctx.has_requested_repaint(), "{:?}", stage.ui.ctx.repaint_causes());
}

#[test]
fn a_change_from_code_asks_for_a_frame_and_lays_out_only_if_it_must() {
    let mut stage = Stage::gallery();
    let (heading, before) = (stage.find::<TextBlock>("heading"), stage.app().layout_count());
    stage.ui.run_steps(2);
    heading.set_foreground(Color::RED);
    assert!(stage.ui.ctx.has_requested_repaint());
    stage.ui.run();
    assert_eq!(stage.app().layout_count(), before);

    heading.set_font_size(40.0);
    stage.ui.run();
    assert_eq!(stage.app().layout_count(), before + 1);
}

#[test]
fn a_visual_state_glides_even_after_a_long_sleep() {
    let mut stage = Stage::gallery();
    let knob: Ellipse = stage.find::<CheckBox>("switch").template_part("knob").unwrap();
    assert_eq!(Canvas::get_left(&knob), 23.0);

    stage.find::<CheckBox>("switch").toggle();
    stage.ui.input_mut().time = Some(3600.0);
    stage.ui.step();
    stage.ui.input_mut().time = None;
    stage.ui.run_steps(3);
    assert!((4.0..22.0).contains(&Canvas::get_left(&knob)), "{}", Canvas::get_left(&knob));
    stage.ui.run();
    assert_eq!(Canvas::get_left(&knob), 3.0);
}

#[test]
fn a_worker_wakes_the_gallery() {
    let mut stage = Stage::gallery();
    stage.ui.get_by_label("Start a worker").click();
    stage.ui.step();
    stage.wait_until(|stage| stage.find::<ProgressBar>("progress").value() == 100.0 && stage.model().is_idle());
}

#[test]
fn saving_reloads_and_keeps_the_model_and_the_selection() {
    let mut stage = Stage::gallery();
    let old = stage.app().root().downgrade();
    stage.model().set_volume(7.0);
    stage.pick("volume");
    stage.save("Main.xaml", &window(r#"<Slider x:Name="volume" Tag="new" Value="{Binding Volume}"/>"#));
    stage.wait_until(|stage| stage.find::<Slider>("volume").tag() == "new");
    assert_eq!((stage.find::<Slider>("volume").value(), old.upgrade()), (7.0, None));
    assert!(stage.shows("Slider volume"));
}

#[test]
fn saving_a_merged_file_reloads() {
    let mut stage = Stage::gallery();
    stage.save("Styles.xaml", &include_str!("../../markup/Styles.xaml").replace("#1F8A54", "Purple"));
    stage.wait_until(|stage| stage.find::<Button>("styled").background() == Color::PURPLE);
}

#[test]
fn a_broken_file_shows_its_error_over_the_last_good_view() {
    let mut stage = Stage::showing(r#"<TextBlock Text="Good"/>"#);
    stage.save("Main.xaml", &window("\n<TextBlok/>"));
    stage.wait_until(|stage| stage.shows("Main.xaml:2:"));
    assert!(stage.shows("Good") && stage.shows("TextBlock"));

    stage.save("Main.xaml", &window(r#"<TextBlock Text="Mended"/>"#));
    stage.wait_until(|stage| stage.shows("Mended"));
    assert!(!stage.shows("Main.xaml:"));
}

#[test]
fn a_missing_file_loads_once_it_is_moved_into_place() {
    let mut stage = Stage::with_files(&[("Draft", &window(r#"<TextBlock Text="Here"/>"#))]);
    assert!(stage.shows("cannot read `Main.xaml`"));
    std::fs::rename(stage.folder.path().join("Draft"), stage.folder.path().join("Main.xaml")).unwrap();
    stage.wait_until(|stage| stage.shows("Here"));
}
