//! What egui draws around the view, in the colours of the widgets' themes.

use std::collections::BTreeSet;

use dprop_examples::{Color, Theme, theme};
use eframe::egui::{self, Area, Color32, Context, Frame, Order, Panel, RichText, ScrollArea, Stroke, Ui, vec2};

const ERROR: Color32 = Color32::from_rgb(0xB4, 0x23, 0x3A);

pub fn color32(Color { a, r, g, b }: Color) -> Color32 {
    Color32::from_rgba_unmultiplied(r, g, b, a)
}

pub fn install(egui: &Context) {
    egui.style_mut_of(egui::Theme::Light, |style| restyle(style, Theme::Light));
    egui.style_mut_of(egui::Theme::Dark, |style| restyle(style, Theme::Dark));
    egui.set_theme(egui::Theme::Light);
}

pub fn follow_theme(egui: &Context, is_dark: bool) {
    let wanted = egui::Theme::from_dark_mode(is_dark);
    if egui.theme() != wanted {
        egui.set_theme(wanted);
        egui.request_repaint();
    }
}

fn restyle(style: &mut egui::Style, theme: Theme) {
    let resources = theme.resources();
    let color = |key| color32(resources.get(key).unwrap_or_default());
    style.spacing.button_padding = vec2(8.0, 3.0);
    style.spacing.item_spacing = vec2(6.0, 5.0);
    style.interaction.selectable_labels = false;

    let visuals = &mut style.visuals;
    visuals.panel_fill = color(theme::SURFACE);
    visuals.extreme_bg_color = color(theme::SURFACE);
    visuals.faint_bg_color = color(theme::BACKDROP);
    visuals.hyperlink_color = color(theme::ACCENT);
    visuals.weak_text_color = Some(color(theme::SUBTLE_TEXT));
    visuals.selection.bg_fill = color(theme::ACCENT).gamma_multiply(0.3);
    visuals.selection.stroke.color = color(theme::ACCENT);
    // A blinking cursor would wake the program twice a second.
    visuals.text_cursor.blink = false;
    for widget in [&mut visuals.widgets.noninteractive, &mut visuals.widgets.inactive] {
        widget.fg_stroke.color = color(theme::TEXT);
        widget.bg_stroke = Stroke::new(1.0, color(theme::OUTLINE));
        widget.weak_bg_fill = color(theme::FACE);
        widget.bg_fill = color(theme::FACE);
        widget.corner_radius = 4.into();
    }
}

/// Lies over the view, which stays usable around it.
pub fn error_banner(ui: &Ui, error: &str) {
    let space = ui.max_rect().shrink(16.0);
    Area::new(ui.id().with("error")).order(Order::Foreground).fixed_pos(space.min).show(ui.ctx(), |ui| {
        Frame::popup(ui.style()).fill(ERROR).stroke(Stroke::NONE).corner_radius(8).inner_margin(14).show(ui, |ui| {
            ui.set_width(space.width() - 28.0);
            ui.label(RichText::new(error).monospace().color(Color32::WHITE));
            ui.label(RichText::new("The view stays as it was until the file is saved again.").color(Color32::WHITE));
        });
    });
}

pub fn diagnostics(ui: &mut Ui, messages: &mut BTreeSet<String>) {
    if messages.is_empty() {
        return;
    }
    let frame = Frame::new().fill(ui.visuals().panel_fill).inner_margin(12);
    Panel::bottom("diagnostics").frame(frame).show_inside(ui, |ui| {
        ui.horizontal(|ui| {
            ui.strong("Diagnostics");
            if ui.button("Dismiss").clicked() {
                messages.clear();
            }
        });
        ScrollArea::vertical().max_height(96.0).auto_shrink([false, true]).show(ui, |ui| {
            for message in messages.iter() {
                ui.colored_label(ui.visuals().error_fg_color, message);
            }
        });
    });
}
