//! The tree that layout works on, and the two passes over it.

use dprop::prelude::*;
use dprop::{Class, ItemsPresenter};
use dprop_examples::{
    Canvas, ContentControl, ContentPresenter, DockPanel, FrameworkElement, Grid, ItemsControl, Orientation,
    ProgressBar, RangeBase, ScrollBar, Slider, StackPanel, TextBlock, TextBox, UIElement, Visibility, WrapPanel,
};
use eframe::egui::{Context, Rect, Vec2, vec2};

use super::{frame, grid, panels};
use crate::text;

pub struct Node {
    pub element: Element,
    pub children: Vec<Node>,
    pub text: Option<String>,
    /// With its margin.
    pub desired: Vec2,
    pub rect: Rect,
}

/// How a node places its children. An axis is 0 for across and 1 for down.
enum Plan {
    Overlay,
    Stack { axis: usize },
    Wrap { axis: usize },
    Dock { fills: bool },
    Canvas,
    Grid(Grid),
}

impl Node {
    pub fn new(element: Element) -> Self {
        let children = shown_in(&element).into_iter().map(Self::new).collect();
        let text = element.template_root().is_none().then(|| text_of(&element)).flatten();
        Self { element, children, text, desired: Vec2::ZERO, rect: Rect::ZERO }
    }

    pub fn measure(&mut self, egui: &Context, offered: Vec2) -> Vec2 {
        if self.is_collapsed() {
            return Vec2::ZERO;
        }
        let (margin, chrome, (least, most)) = (self.margin().sum(), frame::chrome(&self.element).sum(), self.limits());
        let room = ((offered - margin).clamp(least, most) - chrome).max(Vec2::ZERO);
        let content = self.measure_children(egui, room).max(self.measure_self(egui, room));
        self.desired = ((content + chrome).clamp(least, most) + margin).max(Vec2::ZERO);
        self.desired
    }

    pub fn arrange(&mut self, slot: Rect) {
        if self.is_collapsed() {
            return;
        }
        self.rect = frame::align(&self.element, self.desired - self.margin().sum(), frame::inset(slot, self.margin()));
        let room = frame::inset(self.rect, frame::chrome(&self.element));
        let (plan, children) = (self.plan(), &mut self.children[..]);
        match plan {
            Plan::Overlay => children.iter_mut().for_each(|child| child.arrange(room)),
            Plan::Stack { axis } => panels::arrange_stack(children, room, axis),
            Plan::Wrap { axis } => panels::arrange_wrap(children, room, axis),
            Plan::Dock { fills } => panels::arrange_dock(children, room, fills),
            Plan::Canvas => panels::arrange_canvas(children, room),
            Plan::Grid(grid) => grid::arrange(&grid, children, room),
        }
    }

    fn measure_children(&mut self, egui: &Context, room: Vec2) -> Vec2 {
        let (plan, children) = (self.plan(), &mut self.children[..]);
        match plan {
            Plan::Overlay => children.iter_mut().map(|child| child.measure(egui, room)).fold(Vec2::ZERO, Vec2::max),
            Plan::Stack { axis } => panels::measure_stack(egui, children, room, axis),
            Plan::Wrap { axis } => panels::measure_wrap(egui, children, room, axis),
            Plan::Dock { .. } => panels::measure_dock(egui, children, room),
            Plan::Canvas => panels::measure_canvas(egui, children),
            Plan::Grid(grid) => grid::measure(egui, &grid, children, room),
        }
    }

    fn measure_self(&self, egui: &Context, room: Vec2) -> Vec2 {
        let is = |class| self.element.is_a(class);
        match &self.text {
            Some(text) => text::galley(egui, &self.element, text, room.x).size().ceil(),
            None if self.element.template_root().is_some() || !is(Class::of::<RangeBase>()) => Vec2::ZERO,
            None if is(Class::of::<Slider>()) => vec2(22.0, 22.0),
            None if is(Class::of::<ScrollBar>()) => vec2(12.0, 12.0),
            None if is(Class::of::<ProgressBar>()) => vec2(8.0, 8.0),
            None => Vec2::ZERO,
        }
    }

    fn plan(&self) -> Plan {
        let element = &self.element;
        let axis = |orientation| usize::from(orientation == Orientation::Vertical);
        None.or_else(|| Some(Plan::Stack { axis: axis(element.downcast::<StackPanel>()?.orientation()) }))
            .or_else(|| Some(Plan::Wrap { axis: axis(element.downcast::<WrapPanel>()?.orientation()) }))
            .or_else(|| Some(Plan::Dock { fills: element.downcast::<DockPanel>()?.last_child_fill() }))
            .or_else(|| is_list_or_row(element).then_some(Plan::Stack { axis: 1 }))
            .or_else(|| element.downcast::<Canvas>().map(|_| Plan::Canvas))
            .or_else(|| element.downcast().map(Plan::Grid))
            .unwrap_or(Plan::Overlay)
    }

    fn limits(&self) -> (Vec2, Vec2) {
        frame::limits(&self.element)
    }

    fn margin(&self) -> eframe::epaint::MarginF32 {
        frame::margin_of(self.element.get(FrameworkElement::MARGIN_PROPERTY))
    }

    fn is_collapsed(&self) -> bool {
        self.element.get(UIElement::VISIBILITY_PROPERTY) == Visibility::Collapsed
    }
}

/// A row of a tree has a list below its parts.
fn is_list_or_row(element: &Element) -> bool {
    let classes = [Class::of::<ItemsControl>(), Class::of::<ItemsPresenter>(), Class::of::<dprop::ContentPresenter>()];
    classes.into_iter().any(|class| element.is_a(class))
}

/// A control that has a template shows only that, and its content lies in the presenter there.
fn shown_in(element: &Element) -> Vec<Element> {
    let children = || element.children().into_iter().filter_map(|child| child.downcast::<Element>());
    if element.is_a(Class::of::<ContentPresenter>()) || element.is_a(Class::of::<dprop::ContentPresenter>()) {
        let shown = dprop::ContentPresenter::shown_by(element);
        return shown.clone().into_iter().chain(children().filter(|child| Some(child) != shown.as_ref())).collect();
    }
    match element.template_root() {
        Some(root) => root.downcast().into_iter().collect(),
        None => children().collect(),
    }
}

fn text_of(element: &Element) -> Option<String> {
    None.or_else(|| Some(element.downcast::<TextBlock>()?.text()))
        .or_else(|| Some(element.downcast::<TextBox>()?.text()))
        .or_else(|| element.get(ContentControl::CONTENT_PROPERTY).to_text().filter(|text| !text.is_empty()))
}
