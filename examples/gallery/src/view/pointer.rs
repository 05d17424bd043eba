//! Finds what the pointer is over, for `is_mouse_over`, cursors, tool tips and the inspector.

use dprop::Class;
use dprop::prelude::*;
use dprop_examples::{Border, Control, Cursor, FrameworkElement, Panel, Shape, UIElement};
use eframe::egui::{CursorIcon, PopupAnchor, Pos2, Response, Tooltip};

use crate::layout::Visual;

#[derive(Default)]
pub struct Pointer {
    /// Innermost first.
    over: Vec<FrameworkElement>,
}

impl Pointer {
    /// Returns the element that a press picks.
    pub fn follow(&mut self, surface: &Response, visuals: &[Visual]) -> Option<Element> {
        let position = surface.ctx.pointer_hover_pos().filter(|_| surface.contains_pointer());
        let hit = position.and_then(|position| hit_test(visuals, position - surface.rect.min.to_vec2()));
        let path = std::iter::successors(hit, |visual| Some(&visuals[visual.parent?]));
        self.move_over(path.filter_map(|visual| visual.element.downcast()).collect());
        self.show_hints(surface);

        let is_pressed = surface.ctx.input(|input| input.pointer.any_pressed());
        hit.filter(|_| is_pressed).map(|visual| outside_control_templates(visual.element.clone()))
    }

    fn move_over(&mut self, over: Vec<FrameworkElement>) {
        self.over.iter().filter(|left| !over.contains(left)).for_each(|left| left.set_is_mouse_over(false));
        over.iter().for_each(|element| element.set_is_mouse_over(true));
        self.over = over;
    }

    fn show_hints(&self, surface: &Response) {
        let enabled = self.over.iter().filter(|element| element.is_enabled());
        if let Some(cursor) = enabled.map(|element| element.cursor()).find(|cursor| *cursor != Cursor::Arrow) {
            surface.ctx.set_cursor_icon(icon(cursor));
        }
        if let Some(tip) = self.over.iter().map(|element| element.tool_tip()).find(|tip| !tip.is_empty()) {
            let tooltip = Tooltip::always_open(surface.ctx.clone(), surface.layer_id, surface.id, PopupAnchor::Pointer);
            tooltip.gap(14.0).show(|ui| ui.label(tip));
        }
    }
}

fn hit_test(visuals: &[Visual], position: Pos2) -> Option<&Visual> {
    let is_there = |visual: &&Visual| visual.rect.intersect(visual.clip).contains(position);
    visuals.iter().rev().filter(is_there).find(|visual| is_solid(visual) && is_reachable(&visual.element))
}

/// As in WPF, the pointer falls through a panel that has been given no background.
fn is_solid(Visual { element, text, .. }: &Visual) -> bool {
    let is_given = |property| element.value_source(property) != ValueSource::Default;
    let is_figure = [Class::of::<Control>(), Class::of::<Shape>()].into_iter().any(|class| element.is_a(class));
    is_figure || text.is_some() || is_given(Panel::BACKGROUND_PROPERTY) || is_given(Border::BORDER_BRUSH_PROPERTY)
}

pub fn is_reachable(element: &DependencyObject) -> bool {
    element.ancestors().chain([element.clone()]).all(|element| element.get(UIElement::IS_HIT_TEST_VISIBLE_PROPERTY))
}

/// A click on a button means the button, not a part of its template. The inspector leads on to those.
fn outside_control_templates(element: Element) -> Element {
    let owners = std::iter::successors(element.templated_parent(), Element::templated_parent);
    owners.filter(|owner| owner.is_a(Class::of::<Control>())).last().unwrap_or(element)
}

fn icon(cursor: Cursor) -> CursorIcon {
    match cursor {
        Cursor::Arrow => CursorIcon::Default,
        Cursor::Hand => CursorIcon::PointingHand,
        Cursor::IBeam => CursorIcon::Text,
        Cursor::Cross => CursorIcon::Crosshair,
        Cursor::Help => CursorIcon::Help,
        Cursor::No => CursorIcon::NotAllowed,
        Cursor::Wait => CursorIcon::Wait,
        Cursor::SizeAll => CursorIcon::Move,
        Cursor::SizeNS => CursorIcon::ResizeVertical,
        Cursor::SizeWE => CursorIcon::ResizeHorizontal,
        Cursor::None => CursorIcon::None,
    }
}
