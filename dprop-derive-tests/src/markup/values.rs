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

#[derive(Clone, Copy, Debug, Default, PartialEq, Interpolate)]
pub struct Color(pub [u8; 4]);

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
