//! A live gallery of the example widgets, and a model of how to host dprop.
//!
//! Start with `host`, which joins dprop to the frame loop. `document` loads the markup and watches it, `layout` places
//! its elements, `view` paints them and gives them input, and `inspector` explains their values.

mod booking;
mod chrome;
mod document;
mod host;
mod inspector;
mod layout;
mod model;
mod text;
mod view;

use std::path::Path;

use dprop::prelude::*;
use eframe::egui::{CentralPanel, Context, Frame, Panel, Rect, Ui};

use document::Document;
use host::Host;
use inspector::Inspector;
pub use model::{Player, Studio, Team};
use view::{Event, View};

/// The whole program, apart from its window.
pub struct Gallery {
    host: Host,
    model: Studio,
    document: Document,
    view: View,
    inspector: Inspector,
}

impl Gallery {
    /// Shows the markup in `file`, or what is wrong with it.
    pub fn new(egui: &Context, file: &Path) -> Self {
        chrome::install(egui);
        let mut gallery = Self {
            host: Host::new(egui),
            model: Studio::sample(),
            document: Document::new(egui, file),
            view: View::new(Element::new()),
            inspector: Inspector::default(),
        };
        gallery.reload();
        gallery
    }

    /// Runs one frame.
    pub fn show(&mut self, ui: &mut Ui) {
        self.host.begin_frame(ui.ctx());
        if self.document.take_save(ui.ctx()) {
            self.reload();
        }
        chrome::follow_theme(ui.ctx(), self.model.is_dark());

        let frame = Frame::new().fill(ui.visuals().panel_fill).inner_margin(16);
        let panel = Panel::right("inspector").frame(frame).default_size(400.0).size_range(320.0..=640.0);
        panel.show_inside(ui, |ui| self.inspector.show(ui));
        chrome::diagnostics(ui, &mut self.host.diagnostics());
        CentralPanel::default().frame(Frame::new().fill(ui.visuals().faint_bg_color)).show_inside(ui, |ui| {
            self.show_view(ui);
            if let Some(error) = self.document.error() {
                chrome::error_banner(ui, error);
            }
        });
        self.host.end_frame(ui.ctx());
    }

    fn show_view(&mut self, ui: &mut Ui) {
        if self.host.take_layout_marks() {
            self.view.forget_layout();
        }
        for event in self.view.show(ui, self.inspector.selection()) {
            match event {
                Event::Picked(element) => self.inspector.select(element),
                Event::Clicked(button) => {
                    button.click();
                    let name = button.command().value::<String>().unwrap_or_default();
                    let outcome = self.model.execute(&name, &button.data_context());
                    self.host.diagnostics().extend(outcome.err());
                }
            }
        }
    }

    /// The view model outlives a reload, so the new view comes up in the state that the old one was in.
    fn reload(&mut self) {
        let of_old_view = std::mem::take(&mut *self.host.diagnostics());
        let Some(root) = self.document.load() else {
            *self.host.diagnostics() = of_old_view;
            return;
        };
        root.set_data_context(&self.model);
        self.inspector.carry_over(&root);
        self.view = View::new(root);
    }

    /// The root of the last markup that loaded.
    pub fn root(&self) -> &Element {
        self.view.root()
    }

    /// The view model.
    pub fn model(&self) -> &Studio {
        &self.model
    }

    /// Where `element` lies on the screen, if it shows.
    pub fn rect_of(&self, element: &DependencyObject) -> Option<Rect> {
        self.view.rect_of(element)
    }

    /// How often the view has been laid out since it was loaded.
    pub fn layout_count(&self) -> usize {
        self.view.layout_count()
    }
}
