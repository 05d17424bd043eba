//! Draws an [`Explanation`]: the stages on top, then the sources, strongest first.

use dprop::{Explanation, Value, ValueSource};
use dprop_examples::Color;
use eframe::egui::{Color32, Frame, Label, Margin, RichText, Sense, StrokeKind, Ui, vec2};

use crate::chrome::color32;

const SOURCES: [(ValueSource, &str); 11] = [
    (ValueSource::Local, "set on the element itself"),
    (ValueSource::ParentTemplateTrigger, "a trigger of the template above"),
    (ValueSource::ParentTemplate, "the template that built it"),
    (ValueSource::ImplicitStyle, "a style found by its class"),
    (ValueSource::StyleTrigger, "a trigger of its style"),
    (ValueSource::TemplateTrigger, "a trigger of its own template"),
    (ValueSource::Style, "a setter of its style"),
    (ValueSource::ThemeStyleTrigger, "a trigger of the theme"),
    (ValueSource::ThemeStyle, "a setter of the theme"),
    (ValueSource::Inherited, "its parent's value"),
    (ValueSource::Default, "its class's default"),
];

/// Where values start.
pub const COLUMN: f32 = 140.0;

pub fn legend(ui: &mut Ui) {
    for (source, meaning) in SOURCES {
        ui.horizontal(|ui| {
            in_column(ui, COLUMN, |ui| badge(ui, source));
            ui.weak(meaning);
        });
    }
    ui.add_space(4.0);
    ui.label("Animation and coercion then have their say.");
}

pub fn show(ui: &mut Ui, explanation: &Explanation) {
    for (place, stage) in explanation.stages.iter().rev().enumerate() {
        let tag = |ui: &mut Ui| pill(ui, &stage.kind.to_string(), Color32::from_rgb(0xD6, 0x40, 0x9F));
        rung(ui, tag, Some(&stage.value), place == 0, &stage.note);
    }
    for contender in &explanation.contenders {
        let shows = contender.wins && explanation.stages.is_empty();
        rung(ui, |ui| badge(ui, contender.source), contender.value.as_ref(), shows, &contender.origin);
    }
}

fn rung(ui: &mut Ui, tag: impl FnOnce(&mut Ui), offer: Option<&Value>, shows: bool, origin: &str) {
    ui.horizontal(|ui| {
        in_column(ui, COLUMN, tag);
        match offer {
            Some(offer) => value(ui, offer, shows),
            None => _ = ui.weak("passed over"),
        }
    });
    if !origin.is_empty() {
        Frame::new()
            .inner_margin(Margin::symmetric(7, 0))
            .show(ui, |ui| ui.label(RichText::new(origin).size(11.0).weak()));
    }
}

pub fn in_column(ui: &mut Ui, width: f32, add: impl FnOnce(&mut Ui)) {
    ui.scope(|ui| {
        ui.set_min_width(width);
        add(ui);
    });
}

/// A value that is hidden by another is struck through.
pub fn value(ui: &mut Ui, value: &Value, shows: bool) {
    if let Some(color) = value.get::<Color>() {
        let (swatch, _) = ui.allocate_exact_size(vec2(14.0, 14.0), Sense::hover());
        ui.painter().rect(swatch, 3, color32(color), ui.visuals().widgets.inactive.bg_stroke, StrokeKind::Inside);
    }
    let text = RichText::new(brief(value)).monospace().size(12.0);
    ui.add(Label::new(if shows { text } else { text.weak().strikethrough() }).truncate());
}

fn brief(value: &Value) -> String {
    match value.get::<f64>() {
        Some(number) if number.abs() < 1e9 => ((number * 1e3).round() / 1e3).to_string(),
        _ => format!("{value:?}"),
    }
}

pub fn badge(ui: &mut Ui, source: ValueSource) {
    use ValueSource::*;
    let [_, r, g, b] = u32::to_be_bytes(match source {
        Local => 0xE5484D,
        ParentTemplateTrigger | ParentTemplate | TemplateTrigger => 0xD9820B,
        StyleTrigger => 0x3E7BF0,
        Style | ImplicitStyle => 0x24A061,
        ThemeStyleTrigger | ThemeStyle => 0x9562E2,
        Inherited => 0x129CAB,
        _ => 0x7D8596,
    });
    pill(ui, &source.to_string(), Color32::from_rgb(r, g, b));
}

fn pill(ui: &mut Ui, text: &str, hue: Color32) {
    let ink = hue.lerp_to_gamma(ui.visuals().strong_text_color(), 0.3);
    let frame = Frame::new().fill(hue.gamma_multiply(0.18)).corner_radius(9).inner_margin(Margin::symmetric(7, 0));
    frame.show(ui, |ui| ui.add(Label::new(RichText::new(text).size(11.5).color(ink)).extend()));
}
