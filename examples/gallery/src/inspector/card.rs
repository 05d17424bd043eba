//! One property in the inspector: a line that opens to show the ladder and an editor.

use dprop::prelude::*;
use dprop::{AnyProperty, Explanation};
use eframe::egui::{Align, Button, Frame, Key, Layout, Margin, Sense, TextEdit, Ui, UiBuilder, WidgetInfo, WidgetType};

use super::ladder;

pub struct Card {
    pub property: AnyProperty,
    pub title: String,
    /// It stays listed after its value has been cleared.
    pub has_mattered: bool,
    is_open: bool,
    draft: String,
    refusal: Option<String>,
}

impl Card {
    pub fn new(element: &Element, property: AnyProperty, is_open: bool) -> Self {
        let title = element.class().name_of(property).map_or_else(|| property.to_string(), str::to_owned);
        Self { property, title, has_mattered: false, is_open, draft: String::new(), refusal: None }
    }

    pub fn show(&mut self, ui: &mut Ui, element: &Element, explanation: &Explanation) {
        let frame =
            Frame::new().fill(ui.visuals().faint_bg_color).corner_radius(6).inner_margin(Margin::symmetric(10, 6));
        frame.show(ui, |ui| {
            self.heading(ui, explanation);
            if self.is_open {
                ui.weak(self.property.docs().trim().lines().next().unwrap_or_default());
                ui.separator();
                ladder::show(ui, explanation);
                ui.separator();
                self.editor(ui, element, explanation);
            }
        });
    }

    fn heading(&mut self, ui: &mut Ui, explanation: &Explanation) {
        let heading = ui.scope_builder(UiBuilder::new().sense(Sense::click()), |ui| {
            ui.horizontal(|ui| {
                ui.weak(if self.is_open { "⏷" } else { "⏵" });
                ladder::in_column(ui, ladder::COLUMN - 20.0, |ui| _ = ui.strong(&self.title));
                ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                    ladder::badge(ui, explanation.source);
                    ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
                        ladder::value(ui, &explanation.value, true)
                    });
                });
            });
        });
        let label = format!("{} ladder", self.title);
        heading.response.widget_info(|| WidgetInfo::labeled(WidgetType::CollapsingHeader, true, &label));
        self.is_open ^= heading.response.clicked();
    }

    fn editor(&mut self, ui: &mut Ui, element: &Element, explanation: &Explanation) {
        if self.property.is_read_only() {
            ui.weak("Read-only: its owner or the host sets it.");
            return;
        }
        ui.horizontal(|ui| {
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                if ui.add_enabled(explanation.source == ValueSource::Local, Button::new("Clear")).clicked() {
                    self.conclude(element.clear_any(self.property));
                }
                if self.property.parses_text() && self.draft_is_entered(ui) {
                    self.conclude(element.set_any_from_text(self.property, &self.draft));
                }
            });
        });
        if let Some(refusal) = &self.refusal {
            ui.colored_label(ui.visuals().error_fg_color, refusal);
        }
    }

    fn draft_is_entered(&mut self, ui: &mut Ui) -> bool {
        let is_clicked = ui.button("Set").clicked();
        let hint = format!("A local {}", self.property.type_name());
        let field =
            ui.add(TextEdit::singleline(&mut self.draft).hint_text(hint).margin(4).desired_width(f32::INFINITY));
        field.widget_info(|| WidgetInfo::labeled(WidgetType::TextEdit, true, format!("local {}", self.title)));
        is_clicked || (field.lost_focus() && ui.input(|input| input.key_pressed(Key::Enter)))
    }

    fn conclude(&mut self, outcome: Result<(), dprop::Error>) {
        self.refusal = outcome.err().map(|error| error.to_string());
        if self.refusal.is_none() {
            self.draft.clear();
        }
    }
}
