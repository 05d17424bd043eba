//! The geometry of sliders, scroll bars and progress bars, which painting and input share.

use dprop::prelude::*;
use dprop_examples::{Orientation, RangeBase, ScrollBar, Slider};
use eframe::egui::{Key, Pos2, Rect, Vec2};

const THUMB: f32 = 18.0;

pub enum Kind {
    Slider(Slider),
    ScrollBar(ScrollBar),
    Progress,
}

pub struct Track {
    pub range: RangeBase,
    pub kind: Kind,
    pub rect: Rect,
    /// 0 for across and 1 for down.
    axis: usize,
}

impl Track {
    pub fn of(element: &Element, rect: Rect) -> Option<Self> {
        let range: RangeBase = element.downcast()?;
        let (orientation, kind) = match (range.downcast::<Slider>(), range.downcast::<ScrollBar>()) {
            (Some(slider), _) => (slider.orientation(), Kind::Slider(slider)),
            (_, Some(bar)) => (bar.orientation(), Kind::ScrollBar(bar)),
            _ => (Orientation::Horizontal, Kind::Progress),
        };
        Some(Self { range, kind, rect, axis: usize::from(orientation == Orientation::Vertical) })
    }

    pub fn has_thumb(&self) -> bool {
        !matches!(self.kind, Kind::Progress)
    }

    pub fn thumb(&self) -> Rect {
        let mut size = self.rect.size();
        size[self.axis] = self.thumb_length();
        Rect::from_center_size(self.thumb_centre(), size)
    }

    pub fn thumb_centre(&self) -> Pos2 {
        let fraction = (self.range.value() - self.range.minimum()) / self.extent();
        let [start, end] = self.ends();
        start.lerp(end, if fraction.is_finite() { fraction as f32 } else { 0.0 })
    }

    pub fn value_at(&self, position: Pos2) -> f64 {
        let [start, end, at] = [self.ends()[0], self.ends()[1], position].map(|point| f64::from(point[self.axis]));
        let fraction = if start == end { 0.0 } else { ((at - start) / (end - start)).clamp(0.0, 1.0) };
        self.range.minimum() * (1.0 - fraction) + self.range.maximum() * fraction
    }

    pub fn snap(&self, value: f64) -> f64 {
        let least = self.range.minimum();
        self.tick().map_or(value, |tick| least + ((value - least) / tick).round() * tick)
    }

    /// How far each key moves the value.
    pub fn keys(&self) -> [(Key, f64); 6] {
        let (small, large) = (self.range.small_change().max(self.tick().unwrap_or(0.0)), self.range.large_change());
        let up = if matches!(self.kind, Kind::ScrollBar(_)) { -1.0 } else { 1.0 };
        [
            (Key::ArrowLeft, -small),
            (Key::ArrowRight, small),
            (Key::ArrowUp, small * up),
            (Key::ArrowDown, -small * up),
            (Key::PageUp, large * up),
            (Key::PageDown, -large * up),
        ]
    }

    /// Where the thumb's centre lies at the minimum and at the maximum. An upright slider grows upward.
    pub fn ends(&self) -> [Pos2; 2] {
        let mut reach = Vec2::ZERO;
        reach[self.axis] = (self.rect.size()[self.axis] - self.thumb_length()) / 2.0;
        if let Kind::Slider(slider) = &self.kind {
            reach.y = -reach.y;
            reach *= if slider.is_direction_reversed() { -1.0 } else { 1.0 };
        }
        [self.rect.center() - reach, self.rect.center() + reach]
    }

    fn tick(&self) -> Option<f64> {
        let Kind::Slider(slider) = &self.kind else { return None };
        Some(slider.tick_frequency()).filter(|tick| *tick > 0.0 && slider.is_snap_to_tick_enabled())
    }

    fn extent(&self) -> f64 {
        self.range.maximum() - self.range.minimum()
    }

    fn thumb_length(&self) -> f32 {
        let length = self.rect.size()[self.axis];
        let wanted = match &self.kind {
            Kind::Slider(_) => THUMB,
            Kind::ScrollBar(bar) => {
                let seen = bar.viewport_size() / (bar.viewport_size() + self.extent());
                (length * seen as f32).max(THUMB)
            }
            Kind::Progress => 0.0,
        };
        wanted.min(length)
    }
}
