//! The plain values that the cases use.

use std::fmt;

use dprop::Interpolate;
use dprop::xaml::{FromXaml, parse_color};

#[derive(Clone, Copy, Debug, Default, PartialEq, FromXaml)]
pub enum Side {
    #[default]
    Left,
    Top,
    Right,
    Bottom,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, FromXaml, Interpolate)]
pub struct Thickness(pub f64, pub f64, pub f64, pub f64);

impl fmt::Display for Thickness {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{},{},{},{}", self.0, self.1, self.2, self.3)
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
