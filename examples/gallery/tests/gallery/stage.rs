//! The gallery in egui's test harness, showing files in a folder of its own.

use std::fs;
use std::time::{Duration, Instant};

use dprop::prelude::*;
use dprop_gallery::{Gallery, Studio};
use eframe::egui::{Event, Key, Modifiers, PointerButton, Pos2, Rect, Ui};
use egui_kittest::Harness;
use egui_kittest::kittest::Queryable;
use tempfile::TempDir;

pub struct Stage {
    pub ui: Harness<'static, Option<Gallery>>,
    pub folder: TempDir,
}

/// A window around `content`, on one line.
pub fn window(content: &str) -> String {
    let xaml = "http://schemas.microsoft.com/winfx/2006/xaml";
    format!(r#"<Window xmlns="{xaml}/presentation" xmlns:x="{xaml}">{content}</Window>"#)
}

impl Stage {
    /// With the gallery's own markup.
    pub fn gallery() -> Self {
        Self::with_files(&[
            ("Main.xaml", include_str!("../../markup/Gallery.xaml")),
            ("Styles.xaml", include_str!("../../markup/Styles.xaml")),
        ])
    }

    pub fn showing(content: &str) -> Self {
        Self::with_files(&[("Main.xaml", &window(content))])
    }

    pub fn with_files(files: &[(&str, &str)]) -> Self {
        let folder = TempDir::new().unwrap();
        files.iter().for_each(|(name, text)| fs::write(folder.path().join(name), text).unwrap());
        let file = folder.path().join("Main.xaml");
        let builder = Harness::builder().with_size([1280.0, 900.0]).with_step_dt(0.02).with_max_steps(200);
        let show = move |ui: &mut Ui, gallery: &mut Option<Gallery>| {
            gallery.get_or_insert_with(|| Gallery::new(ui.ctx(), &file)).show(ui);
        };
        let mut ui = builder.build_ui_state(show, None);
        ui.run();
        Self { ui, folder }
    }

    pub fn app(&self) -> &Gallery {
        self.ui.state().as_ref().unwrap()
    }

    pub fn model(&self) -> Studio {
        self.app().model().clone()
    }

    pub fn find<C: ObjectType>(&self, name: &str) -> C {
        self.app().root().find_name(name).unwrap_or_else(|| panic!("no element is called {name}"))
    }

    pub fn rect(&self, name: &str) -> Rect {
        self.app().rect_of(&self.find::<Element>(name)).unwrap()
    }

    pub fn shows(&self, text: &str) -> bool {
        self.ui.query_all_by_label_contains(text).next().is_some()
    }

    pub fn hover(&mut self, name: &str) {
        self.ui.hover_at(self.rect(name).center());
        self.ui.run();
    }

    pub fn click(&mut self, name: &str) {
        self.click_at(self.rect(name).center(), PointerButton::Primary);
    }

    /// Selects the element in the inspector, without operating it.
    pub fn pick(&mut self, name: &str) {
        self.click_at(self.rect(name).center(), PointerButton::Secondary);
    }

    pub fn click_at(&mut self, pos: Pos2, button: PointerButton) {
        self.ui.hover_at(pos);
        for pressed in [true, false] {
            self.ui.event(Event::PointerButton { pos, button, pressed, modifiers: Modifiers::NONE });
        }
        self.ui.run();
    }

    /// Clicks the last control that has this label.
    pub fn press(&mut self, label: &str) {
        self.ui.get_all_by_label(label).last().unwrap().click();
        self.ui.run();
    }

    /// Types over whatever the focused box holds.
    pub fn type_text(&mut self, text: &str) {
        self.ui.key_press_modifiers(Modifiers::COMMAND, Key::A);
        self.ui.event(Event::Text(text.to_owned()));
        self.ui.run();
    }

    pub fn key(&mut self, key: Key) {
        self.ui.key_press(key);
        self.ui.run();
    }

    pub fn save(&self, name: &str, text: &str) {
        fs::write(self.folder.path().join(name), text).unwrap();
    }

    /// Like a real event loop, this runs a frame only when one is asked for. So a missing wake-up fails the test.
    pub fn wait_until(&mut self, is_done: impl Fn(&Self) -> bool) {
        let patience = Instant::now() + Duration::from_secs(60);
        while !is_done(self) {
            assert!(Instant::now() < patience, "nothing woke the gallery");
            std::thread::sleep(Duration::from_millis(5));
            if self.ui.ctx.has_requested_repaint() {
                self.ui.step();
            }
        }
    }
}
