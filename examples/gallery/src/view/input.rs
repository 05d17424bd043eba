//! Turns egui's input into property values.
//!
//! What the user enters is written with `set_current`, so that a binding or trigger on the property stays in place.

use dprop::prelude::*;
use dprop::{Class, diagnostics};
use dprop_examples::{ButtonBase, ContentPresenter, Control, RangeBase, TextBox, ToggleButton};
use eframe::egui::{
    Align, EventFilter, Frame, Id, Layout, Rect, Response, Sense, TextBuffer, TextEdit, Ui, UiBuilder, WidgetInfo,
    WidgetType,
};

use super::range::Track;
use super::{Event, pointer};
use crate::chrome::color32;
use crate::layout::{self, Visual};
use crate::text;

pub fn operate(ui: &mut Ui, Visual { element, text, .. }: &Visual, rect: Rect) -> Option<Event> {
    if let Some(button) = element.downcast::<ButtonBase>() {
        return press(ui, &button, rect).then_some(Event::Clicked(button));
    }
    if let Some(track) = Track::of(element, rect).filter(Track::has_thumb) {
        slide(ui, &track);
    } else if let Some(text_box) = element.downcast() {
        edit(ui, &text_box, rect);
    } else if let Some(text) = text.as_ref().filter(|_| !is_caption(element)) {
        // For screen readers. A caption is the label of its button.
        let response = ui.interact(rect, Id::new(element), Sense::hover());
        response.widget_info(|| WidgetInfo::labeled(WidgetType::Label, true, text));
    }
    None
}

/// Whether it is the text that a presenter in a button's template makes of the button's content.
fn is_caption(element: &Element) -> bool {
    let presenter = element.templated_parent().filter(|parent| parent.is_a(Class::of::<ContentPresenter>()));
    presenter.and_then(|presenter| presenter.templated_parent()).is_some_and(|it| it.is_a(Class::of::<ButtonBase>()))
}

fn caption_of(button: &ButtonBase) -> String {
    button.content().to_text().unwrap_or_default()
}

pub fn is_engaged(control: &Control) -> bool {
    control.is_focused() || control.get(ButtonBase::IS_PRESSED_PROPERTY)
}

/// For a control that no longer shows, and so will hear no more from egui.
pub fn release(control: &Control) {
    control.downcast::<ButtonBase>().inspect(|button| button.set_is_pressed(false));
    set_focus(control, false);
}

fn takes_input(control: &Control) -> bool {
    control.is_enabled() && pointer::is_reachable(control)
}

fn interact(ui: &Ui, control: &Control, rect: Rect, sense: Sense) -> Response {
    let focus = if control.focusable() && control.is_tab_stop() { Sense::FOCUSABLE } else { Sense::empty() };
    let response =
        ui.interact(rect, Id::new(control), if takes_input(control) { sense | focus } else { Sense::hover() });
    set_focus(control, response.has_focus());
    response
}

fn set_focus(control: &Control, has_focus: bool) {
    let had_focus = control.is_focused();
    control.set_is_focused(has_focus);
    if had_focus && !has_focus {
        control.notify_focus_lost();
    }
}

/// Whether it was clicked.
fn press(ui: &Ui, button: &ButtonBase, rect: Rect) -> bool {
    let response = interact(ui, button, rect, Sense::CLICK);
    let is_held = response.is_pointer_button_down_on() && ui.input(|input| input.pointer.primary_down());
    button.set_is_pressed(is_held && response.contains_pointer());

    let toggle = button.downcast::<ToggleButton>();
    response.widget_info(|| match &toggle {
        Some(toggle) => {
            WidgetInfo::selected(WidgetType::Checkbox, button.is_enabled(), toggle.is_checked(), caption_of(button))
        }
        None => WidgetInfo::labeled(WidgetType::Button, button.is_enabled(), caption_of(button)),
    });
    toggle.iter().filter(|_| response.clicked()).for_each(ToggleButton::toggle);
    response.clicked()
}

fn slide(ui: &Ui, track: &Track) {
    let range = &track.range;
    let response = interact(ui, range, track.rect, Sense::CLICK | Sense::DRAG);
    response.widget_info(|| WidgetInfo::slider(range.is_enabled(), range.value(), range.name()));

    // A quick click may begin and end within one frame.
    let is_primary = ui.input(|input| input.pointer.primary_down() || input.pointer.primary_released());
    let dragged_to = response.interact_pointer_pos().filter(|_| is_primary);
    if dragged_to.is_some() && range.focusable() {
        response.request_focus();
    }
    let wanted = dragged_to.map(|position| track.value_at(position)).or_else(|| stepped(ui, track, &response));
    if let Some(value) = wanted {
        range
            .try_set_current(RangeBase::VALUE_PROPERTY, track.snap(value))
            .unwrap_or_else(|error| diagnostics::report(&error));
    }
}

/// The value that the keys ask for.
fn stepped(ui: &Ui, track: &Track, response: &Response) -> Option<f64> {
    if !response.has_focus() {
        return None;
    }
    let arrows = EventFilter { horizontal_arrows: true, vertical_arrows: true, ..EventFilter::default() };
    ui.memory_mut(|memory| memory.set_focus_lock_filter(response.id, arrows));
    let step: f64 =
        ui.input(|input| track.keys().iter().map(|&(key, step)| input.num_presses(key) as f64 * step).sum());
    (step != 0.0).then(|| track.range.value() + step)
}

/// egui's editor supplies the caret and the selection. The text itself lives in the property.
fn edit(ui: &mut Ui, text_box: &TextBox, rect: Rect) {
    let (mut text, rect) = (text_box.text(), layout::text_rect(text_box, rect));
    let mut unchangeable: &str = &text_box.text();
    let buffer: &mut dyn TextBuffer = if text_box.is_read_only() { &mut unchangeable } else { &mut text };
    let editor = if text_box.accepts_return() { TextEdit::multiline(buffer) } else { TextEdit::singleline(buffer) };
    let editor = editor
        .id(Id::new(text_box))
        .frame(Frame::NONE)
        .font(text::font(text_box))
        .text_color(color32(text_box.foreground()))
        .horizontal_align(text::alignment(text_box))
        .desired_width(rect.width())
        .desired_rows(1)
        .lock_focus(text_box.accepts_tab())
        .char_limit(usize::try_from(text_box.max_length()).ok().filter(|limit| *limit > 0).unwrap_or(usize::MAX))
        .interactive(takes_input(text_box));
    let centred = Layout::left_to_right(Align::Center);
    let response = ui.new_child(UiBuilder::new().max_rect(rect).layout(centred)).add(editor);
    if response.changed() {
        text_box.try_set_current(TextBox::TEXT_PROPERTY, text).unwrap_or_else(|error| diagnostics::report(&error));
    }
    set_focus(text_box, response.has_focus());
}
