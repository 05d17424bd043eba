//! Sets text in the font that an element's properties ask for.

use std::sync::Arc;

use dprop::prelude::*;
use dprop_examples::{
    FontStyle, FontWeight, TextAlignment, TextBlock, TextDecorations, TextElement, TextTrimming, TextWrapping,
};
use eframe::egui::text::LayoutJob;
use eframe::egui::{Align, Color32, Context, FontId, Galley, Painter, Pos2, Rect, Stroke, pos2, vec2};

use crate::chrome::color32;
use crate::layout::pixels;

/// A family is taken as one of egui's two, and the size is kept to what its glyph atlas can hold.
pub fn font(element: &DependencyObject) -> FontId {
    let size = TextElement::get_font_size(element).clamp(1.0, 256.0) as f32;
    let family = TextElement::get_font_family(element);
    let is_fixed = ["Mono", "Consolas", "Courier"].iter().any(|name| family.contains(name));
    if is_fixed { FontId::monospace(size) } else { FontId::proportional(size) }
}

pub fn alignment(element: &DependencyObject) -> Align {
    match element.get(TextBlock::TEXT_ALIGNMENT_PROPERTY) {
        TextAlignment::Left | TextAlignment::Justify => Align::Min,
        TextAlignment::Center => Align::Center,
        TextAlignment::Right => Align::Max,
    }
}

pub fn galley(egui: &Context, element: &DependencyObject, text: &str, width: f32) -> Arc<Galley> {
    let wraps = element.get(TextBlock::TEXT_WRAPPING_PROPERTY) != TextWrapping::NoWrap;
    let trims = element.get(TextBlock::TEXT_TRIMMING_PROPERTY) != TextTrimming::None;
    let width = if wraps || trims { width } else { f32::INFINITY };
    let mut job = LayoutJob::simple(text.to_owned(), font(element), Color32::PLACEHOLDER, width);
    job.halign = alignment(element);
    if trims && !wraps {
        job.wrap.max_rows = 1;
    }
    for section in &mut job.sections {
        section.format.italics = TextElement::get_font_style(element) != FontStyle::Normal;
        section.format.line_height =
            Some(pixels(element.get(TextBlock::LINE_HEIGHT_PROPERTY))).filter(|height| !height.is_nan());
        let line = Stroke::new(1.0, color32(TextElement::get_foreground(element)));
        match element.get(TextBlock::TEXT_DECORATIONS_PROPERTY) {
            TextDecorations::None => {}
            TextDecorations::Underline => section.format.underline = line,
            TextDecorations::Strikethrough => section.format.strikethrough = line,
        }
    }
    egui.fonts_mut(|fonts| fonts.layout_job(job))
}

/// Paints the text at the top of `rect`, or at its middle or bottom.
pub fn paint(painter: &Painter, element: &DependencyObject, text: &str, rect: Rect, vertical: Align) {
    // The slack keeps text that was measured to fit exactly from breaking here.
    let galley = galley(painter.ctx(), element, text, rect.width() + 1.0);
    let x = rect.left() + rect.width() * alignment(element).to_factor();
    let anchor: Pos2 = pos2(x, rect.top() + (rect.height() - galley.size().y) * vertical.to_factor());
    let color = color32(TextElement::get_foreground(element));
    for strike in 0..strikes(TextElement::get_font_weight(element)) {
        let offset = f32::from(strike.min(1)) * (font(element).size / 24.0).floor() / painter.pixels_per_point();
        painter.galley(anchor + vec2(offset, 0.0), galley.clone(), color);
    }
}

/// egui's fonts come in one weight, so heavier text is struck more than once.
fn strikes(weight: FontWeight) -> u8 {
    use FontWeight::*;
    match weight {
        Thin | ExtraLight | Light | Normal | Regular => 1,
        Medium | DemiBold | SemiBold => 2,
        Bold | ExtraBold | Black | Heavy => 3,
    }
}
