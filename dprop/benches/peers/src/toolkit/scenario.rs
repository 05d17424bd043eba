//! The sizes, values and result types that both sides use. Neighbouring numbers give different values.

use std::cell::Cell;
use std::rc::Rc;

use classes::Alignment;
use classes::toolkit::{Color, Margin};

pub const PAINTED: u32 = 2000;
pub const MARKED: u32 = 200;
pub const BUILT: u32 = 500;
pub const PRESENTED: u32 = 300;

// What the style sets.
pub const BACKGROUND: Color = Color(240, 240, 240, 255);
pub const HOVERED_BACKGROUND: Color = Color(200, 220, 255, 255);
pub const BORDER_COLOR: Color = Color(90, 90, 90, 255);
pub const PADDING: Margin = Margin::symmetric(8.0, 4.0);
pub const CORNER_RADIUS: f32 = 3.0;

// What a window sets, for its descendants to inherit.
pub const FOREGROUND: Color = Color(20, 20, 20, 255);
pub const FONT_SIZE: f32 = 14.0;

/// Above every [`amount`].
pub const MAXIMUM: f32 = 80.0;
pub const SPACING: f32 = 6.0;

pub fn is_odd(number: u32) -> bool {
    number % 2 == 1
}

pub fn alignment(number: u32) -> Alignment {
    if is_odd(number) { Alignment::End } else { Alignment::Start }
}

pub fn color(number: u32) -> Color {
    let [red, green, blue, _] = number.to_le_bytes();
    Color(red, green, blue, 255)
}

pub fn amount(number: u32) -> f32 {
    (number % 64 + 1) as f32
}

pub fn title(number: u32) -> Rc<str> {
    format!("Item {number}").into()
}

/// The converter.
pub fn bar_width(progress: f32) -> Option<f32> {
    Some(progress * 2.0)
}

/// The painted tree has ten children to a parent. The window is number 0, and the elements count from 1.
pub fn parent_of(element: u32) -> usize {
    (element as usize - 1) / 10
}

/// What painting reads of one element.
#[derive(Debug, PartialEq)]
pub struct Painted {
    pub local: (Rc<str>, Option<f32>, Alignment),
    pub styled: (Color, Color, Margin, f32),
    pub inherited: (Color, f32),
    pub default: (Margin, Option<f32>, f32),
}

/// What the coerced row wrote, and what another control makes of values that are out of range.
#[derive(Debug, Default, PartialEq)]
pub struct Coerced {
    pub level: f32,
    pub level_when_too_high: f32,
    pub refuses_negative: bool,
}

/// What was read of the elements that a pass built, and whether the last of them was freed with its parent.
#[derive(Debug, Default, PartialEq)]
pub struct Built<T> {
    pub read: Vec<T>,
    pub is_freed: bool,
}

/// A styled element's background, foreground and font size.
pub type Looks = (Color, Color, f32);

/// A templated row's text, background and opacity.
pub type Shown = (Rc<str>, Color, f32);

/// Keeps the last colour that an observer heard, and how many it has heard.
#[derive(Clone, Default)]
pub struct Log(Rc<Cell<(Color, u32)>>);

impl Log {
    pub fn record(&self, color: Color) {
        self.0.set((color, self.0.get().1 + 1));
    }

    pub fn heard(&self) -> (Color, u32) {
        self.0.get()
    }
}
