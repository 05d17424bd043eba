//! What layout asks of any element, whatever is in it: its limits, its alignment and its insets.

use dprop::Class;
use dprop::prelude::*;
use dprop_examples::{
    Border, CheckBox, Control, FrameworkElement as Framework, HorizontalAlignment, TextBlock, Thickness,
    VerticalAlignment, Window,
};
use eframe::egui::{Align, Rangef, Rect, Vec2, vec2};
use eframe::epaint::MarginF32;

/// The room that a check box keeps for its box.
const TICK_ROOM: f32 = 26.0;

/// Markup may hold any `f64`, and sums of these must stay finite.
pub fn pixels(length: f64) -> f32 {
    length.clamp(-1e6, 1e6) as f32
}

pub fn margin_of(Thickness { left, top, right, bottom }: Thickness) -> MarginF32 {
    MarginF32 { left: pixels(left), top: pixels(top), right: pixels(right), bottom: pixels(bottom) }
}

/// `rect` without `margin`, and never turned inside out.
pub fn inset(rect: Rect, margin: impl Into<MarginF32>) -> Rect {
    let inner = rect - margin.into();
    Rect::from_min_size(inner.min, inner.size().max(Vec2::ZERO))
}

/// The frame and padding between an element's edge and its content. A template lays these out by itself.
pub fn chrome(element: &Element) -> MarginF32 {
    let paddings = [Border::PADDING_PROPERTY, Control::PADDING_PROPERTY, TextBlock::PADDING_PROPERTY];
    if element.template_root().is_some() {
        return MarginF32::ZERO;
    }
    let frame = if element.is_a(Class::of::<CheckBox>()) {
        MarginF32 { left: TICK_ROOM, ..MarginF32::ZERO }
    } else {
        margin_of(element.get(Border::BORDER_THICKNESS_PROPERTY))
    };
    paddings.into_iter().fold(frame, |sum, padding| sum + margin_of(element.get(padding)))
}

pub fn text_rect(element: &Element, rect: Rect) -> Rect {
    inset(rect, chrome(element))
}

/// The least and the greatest size. The screen has the last word on a window's.
pub fn limits(element: &Element) -> (Vec2, Vec2) {
    if element.is_a(Class::of::<Window>()) {
        return (Vec2::ZERO, Vec2::INFINITY);
    }
    let range = |properties: [Property<f64>; 3]| {
        let [exact, least, most] = properties.map(|property| element.get(property));
        let (low, high) = if exact.is_nan() { (0.0, most) } else { (exact.min(most), exact.min(most)) };
        (pixels(low.max(least)), if high.is_finite() { pixels(high.max(least)) } else { f32::INFINITY })
    };
    let x = range([Framework::WIDTH_PROPERTY, Framework::MIN_WIDTH_PROPERTY, Framework::MAX_WIDTH_PROPERTY]);
    let y = range([Framework::HEIGHT_PROPERTY, Framework::MIN_HEIGHT_PROPERTY, Framework::MAX_HEIGHT_PROPERTY]);
    (vec2(x.0, y.0), vec2(x.1, y.1))
}

/// Where in `slot` an element goes that would like to have size `wanted`.
pub fn align(element: &Element, wanted: Vec2, slot: Rect) -> Rect {
    let across = match element.get(Framework::HORIZONTAL_ALIGNMENT_PROPERTY) {
        HorizontalAlignment::Stretch => None,
        HorizontalAlignment::Left => Some(Align::Min),
        HorizontalAlignment::Center => Some(Align::Center),
        HorizontalAlignment::Right => Some(Align::Max),
    };
    let down = match element.get(Framework::VERTICAL_ALIGNMENT_PROPERTY) {
        VerticalAlignment::Stretch => None,
        VerticalAlignment::Top => Some(Align::Min),
        VerticalAlignment::Center => Some(Align::Center),
        VerticalAlignment::Bottom => Some(Align::Max),
    };
    let (least, most) = limits(element);
    let place = |axis: usize, align: Option<Align>, room: Rangef| {
        let length = align.map_or(room.span(), |_| wanted[axis].min(room.span())).clamp(least[axis], most[axis]);
        let start = room.min + (room.span() - length).max(0.0) * align.unwrap_or(Align::Center).to_factor();
        Rangef::new(start, start + length)
    };
    Rect::from_x_y_ranges(place(0, across, slot.x_range()), place(1, down, slot.y_range()))
}
