//! The plain values that the cases use.

use std::fmt;

use dprop::xaml::{FromXaml, parse_color};
use dprop::{Bindable, Interpolate};

#[derive(Clone, Copy, Debug, Default, PartialEq, FromXaml)]
pub enum Side {
    #[default]
    Left,
    Top,
    Right,
    Bottom,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Bindable, FromXaml, Interpolate)]
pub struct Thickness {
    pub left: f64,
    pub top: f64,
    pub right: f64,
    pub bottom: f64,
}

impl fmt::Display for Thickness {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{},{},{},{}", self.left, self.top, self.right, self.bottom)
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Color(pub [u8; 4]);

/// WPF mixes red, green and blue in linear light.
impl Interpolate for Color {
    fn interpolate(&self, to: &Self, progress: f64) -> Self {
        Self::from_light(self.light().interpolate(&to.light(), progress))
    }

    fn offset(&self, by: &Self) -> Self {
        Self::from_light(self.light().offset(&by.light()))
    }
}

impl Color {
    /// Alpha and the three channels, from 0 to 1.
    fn light(self) -> [f64; 4] {
        let [alpha, red, green, blue] = self.0.map(|byte| f64::from(byte) / 255.0);
        let linear = |it: f64| if it <= 0.04045 { it / 12.92 } else { ((it + 0.055) / 1.055).powf(2.4) };
        [alpha, linear(red), linear(green), linear(blue)]
    }

    fn from_light([alpha, red, green, blue]: [f64; 4]) -> Self {
        let encoded = |it: f64| if it <= 0.003_130_8 { it * 12.92 } else { 1.055 * it.powf(1.0 / 2.4) - 0.055 };
        Self([alpha, encoded(red), encoded(green), encoded(blue)].map(|channel| (channel * 255.0).round() as u8))
    }
}

impl FromXaml for Color {
    fn from_xaml(text: &str) -> Result<Self, String> {
        parse_color(text).map(Self)
    }
}

impl fmt::Display for Color {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "#{:08X}", u32::from_be_bytes(self.0))
    }
}
