//! Paints one element. A control with a template paints nothing: its parts do.

use dprop::Class;
use dprop::prelude::*;
use dprop_examples::{Border, CheckBox, Color, Ellipse, Panel, Rectangle, TextBox, theme};
use eframe::egui::{self, Align, CornerRadius, Painter, Rect, Stroke, StrokeKind, vec2};
use eframe::epaint::EllipseShape;

use super::range::{Kind, Track};
use crate::chrome::color32;
use crate::layout::{self, Visual, pixels};
use crate::text;

pub fn visual(painter: &Painter, Visual { element, text, .. }: &Visual, rect: Rect) {
    if element.template_root().is_some() {
        return;
    }
    let (is_check_box, is_text_box) = (element.is_a(Class::of::<CheckBox>()), element.is_a(Class::of::<TextBox>()));
    if let Some(track) = Track::of(element, rect) {
        range(painter, &track);
    } else if let Some(check_box) = element.downcast() {
        tick_box(painter, &check_box, rect);
    } else if let Some(shape) = element.downcast() {
        figure(painter, &shape, rect);
    } else {
        frame(painter, element, rect, if is_text_box { 6.into() } else { corners(element) });
    }
    if let Some(text) = text.as_ref().filter(|_| !is_text_box) {
        let vertical = if is_check_box { Align::Center } else { Align::Min };
        text::paint(painter, element, text, layout::text_rect(element, rect), vertical);
    }
}

fn corners(element: &Element) -> CornerRadius {
    let radii = element.get(Border::CORNER_RADIUS_PROPERTY);
    let [nw, ne, se, sw] = [radii.top_left, radii.top_right, radii.bottom_right, radii.bottom_left].map(|r| r as u8);
    CornerRadius { nw, ne, sw, se }
}

fn frame(painter: &Painter, element: &Element, rect: Rect, corners: CornerRadius) {
    let (fill, ink) = (element.get(Panel::BACKGROUND_PROPERTY), color32(element.get(Border::BORDER_BRUSH_PROPERTY)));
    let sides = element.get(Border::BORDER_THICKNESS_PROPERTY);
    let [left, top, right, bottom] = [sides.left, sides.top, sides.right, sides.bottom].map(pixels);
    if [top, right, bottom] == [left; 3] {
        painter.rect(rect, corners, color32(fill), Stroke::new(left, ink), StrokeKind::Inside);
        return;
    }
    painter.rect_filled(rect, corners, color32(fill));
    let edges = [
        rect.with_max_x(rect.left() + left),
        rect.with_max_y(rect.top() + top),
        rect.with_min_x(rect.right() - right),
        rect.with_min_y(rect.bottom() - bottom),
    ];
    edges.into_iter().filter(Rect::is_positive).for_each(|edge| _ = painter.rect_filled(edge, 0, ink));
}

fn figure(painter: &Painter, shape: &dprop_examples::Shape, rect: Rect) {
    let (fill, stroke) =
        (color32(shape.fill()), Stroke::new(pixels(shape.stroke_thickness()), color32(shape.stroke())));
    if let Some(rectangle) = shape.downcast::<Rectangle>() {
        painter.rect(rect, pixels(rectangle.radius_x().min(rectangle.radius_y())), fill, stroke, StrokeKind::Inside);
    } else if shape.is_a(Class::of::<Ellipse>()) {
        painter.add(EllipseShape { stroke, ..EllipseShape::filled(rect.center(), rect.size() / 2.0, fill) });
    }
}

fn tick_box(painter: &Painter, check_box: &CheckBox, rect: Rect) {
    let square = Rect::from_center_size(rect.left_center() + vec2(9.0, 0.0), vec2(18.0, 18.0));
    frame(painter, check_box, square, 5.into());
    if check_box.is_checked() {
        let ink = color32(check_box.find_resource(theme::ON_ACCENT).unwrap_or(Color::BLACK));
        let points = [vec2(4.5, 9.5), vec2(7.8, 12.6), vec2(13.5, 5.8)].map(|point| square.min + point);
        painter.add(egui::Shape::line(points.to_vec(), Stroke::new(2.0, ink)));
    }
}

fn range(painter: &Painter, track: &Track) {
    let (groove, ink) = (color32(track.range.background()), color32(track.range.foreground()));
    let ([start, end], thumb) = (track.ends(), track.thumb_centre());
    if let Kind::Slider(slider) = &track.kind {
        painter.rect_filled(Rect::from_two_pos(start, end).expand(2.0), 2, groove);
        painter.rect_filled(Rect::from_two_pos(start, thumb).expand(2.0), 2, ink);
        if slider.is_mouse_over() || slider.is_focused() {
            painter.circle_filled(thumb, 12.0, ink.gamma_multiply(0.25));
        }
        painter.circle_filled(thumb, 8.0, ink);
    } else {
        let bar = if track.has_thumb() { track.thumb() } else { track.rect.with_max_x(thumb.x) };
        painter.rect_filled(track.rect, 6, groove);
        if bar.is_positive() {
            painter.rect_filled(bar, 6, ink);
        }
    }
}
