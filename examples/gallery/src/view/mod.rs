//! Paints the elements and gives them input. Every value is read from dprop, and all input is written to it.

mod input;
mod paint;
mod pointer;
mod range;

use dprop::prelude::*;
use dprop_examples::{ButtonBase, UIElement, Window};
use eframe::egui::{Color32, Rect, ScrollArea, Sense, Stroke, StrokeKind, Ui, Vec2, ViewportCommand};

use crate::layout::{self, Visual};
use pointer::Pointer;

/// Around the element in the inspector. It is grey, since on a field any colour would read as a verdict.
const SELECTION: Stroke = Stroke { width: 1.5, color: Color32::from_gray(0x88) };

/// What the user did that is not a change of some property.
pub enum Event {
    Picked(Element),
    Clicked(ButtonBase),
}

pub struct View {
    root: Element,
    visuals: Vec<Visual>,
    /// The size of viewport and of pixel that `visuals` are right for.
    laid_out_for: Option<(Vec2, f32)>,
    layout_count: usize,
    /// From the root's coordinates to the screen's.
    offset: Vec2,
    pointer: Pointer,
    title: String,
}

impl View {
    pub fn new(root: Element) -> Self {
        let (visuals, pointer, title) = Default::default();
        Self { root, visuals, laid_out_for: None, layout_count: 0, offset: Vec2::ZERO, pointer, title }
    }

    pub fn root(&self) -> &Element {
        &self.root
    }

    pub fn layout_count(&self) -> usize {
        self.layout_count
    }

    pub fn forget_layout(&mut self) {
        self.laid_out_for = None;
    }

    pub fn rect_of(&self, element: &DependencyObject) -> Option<Rect> {
        Some(self.visuals.iter().find(|visual| visual.element.ptr_eq(element))?.rect.translate(self.offset))
    }

    pub fn show(&mut self, ui: &mut Ui, selection: Option<Element>) -> Vec<Event> {
        self.update_title(ui);
        self.update_layout(ui);
        let size = self.visuals.first().map_or(Vec2::ZERO, |root| root.rect.max.to_vec2());
        let scrolling = ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
            let surface = ui.allocate_response(size, Sense::hover());
            self.offset = surface.rect.min.to_vec2();
            let mut events = self.show_visuals(ui);
            events.extend(self.pointer.follow(&surface, &self.visuals).map(Event::Picked));
            if let Some(rect) = selection.and_then(|element| self.rect_of(&element)) {
                ui.painter().rect_stroke(rect.expand(2.0), 4, SELECTION, StrokeKind::Outside);
            }
            events
        });
        scrolling.inner
    }

    fn update_title(&mut self, ui: &Ui) {
        let title = self.root.get(Window::TITLE_PROPERTY);
        if title != self.title {
            ui.ctx().send_viewport_cmd(ViewportCommand::Title(title.clone()));
            self.title = title;
        }
    }

    fn update_layout(&mut self, ui: &Ui) {
        let screen = (ui.available_size(), ui.ctx().pixels_per_point());
        if self.laid_out_for.replace(screen) != Some(screen) {
            let old = std::mem::replace(&mut self.visuals, layout::lay_out(ui.ctx(), &self.root, screen.0));
            self.layout_count += 1;
            let engaged = old.into_iter().filter_map(|visual| visual.element.downcast()).filter(input::is_engaged);
            engaged.filter(|control| self.rect_of(control).is_none()).for_each(|control| input::release(&control));
        }
    }

    fn show_visuals(&self, ui: &mut Ui) -> Vec<Event> {
        let (viewport, mut opacities, mut events) = (ui.clip_rect(), Vec::<f32>::new(), Vec::new());
        for visual in &self.visuals {
            let opacity = visual.element.get(UIElement::OPACITY_PROPERTY).clamp(0.0, 1.0) as f32;
            let opacity = opacity * visual.parent.map_or(1.0, |parent| opacities[parent]);
            opacities.push(opacity);
            ui.set_opacity(opacity);
            ui.set_clip_rect(viewport.intersect(visual.clip.translate(self.offset)));

            let rect = visual.rect.translate(self.offset);
            paint::visual(ui.painter(), visual, rect);
            events.extend(input::operate(ui, visual, rect));
        }
        ui.set_opacity(1.0);
        ui.set_clip_rect(viewport);
        events
    }
}
