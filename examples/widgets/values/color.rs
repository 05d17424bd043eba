use std::fmt;

use dprop::Interpolate;
use dprop::xaml::{FromXaml, parse_color};

/// A colour in sRGB. The widgets use it wherever WPF has a brush.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Interpolate)]
#[doc(alias = "Brush", alias = "SolidColorBrush")]
pub struct Color {
    /// Opacity. The other channels are not multiplied by it.
    pub a: u8,
    /// Red.
    pub r: u8,
    /// Green.
    pub g: u8,
    /// Blue.
    pub b: u8,
}

macro_rules! named {
    ($($constant:ident $name:literal $argb:literal,)*) => {
        $(#[doc = concat!("WPF's `", $name, "`.")] pub const $constant: Self = Self::argb($argb);)*
        const NAMED: &[(Self, &str)] = &[$((Self::$constant, $name)),*];
    };
}

impl Color {
    named! {
        TRANSPARENT "Transparent" 0x00FF_FFFF,
        BLACK "Black" 0xFF00_0000,
        WHITE "White" 0xFFFF_FFFF,
        GRAY "Gray" 0xFF80_8080,
        RED "Red" 0xFFFF_0000,
        GREEN "Green" 0xFF00_8000,
        BLUE "Blue" 0xFF00_00FF,
        YELLOW "Yellow" 0xFFFF_FF00,
        ORANGE "Orange" 0xFFFF_A500,
        PURPLE "Purple" 0xFF80_0080,
    }

    /// The colour `0xAARRGGBB`.
    pub const fn argb(argb: u32) -> Self {
        let [a, r, g, b] = argb.to_be_bytes();
        Self { a, r, g, b }
    }

    /// The opaque colour `0xRRGGBB`.
    pub const fn rgb(rgb: u32) -> Self {
        Self::argb(0xFF00_0000 | rgb)
    }
}

impl Default for Color {
    fn default() -> Self {
        Self::TRANSPARENT
    }
}

impl FromXaml for Color {
    fn from_xaml(text: &str) -> Result<Self, String> {
        parse_color(text).map(|[a, r, g, b]| Self { a, r, g, b })
    }
}

impl fmt::Display for Color {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match Self::NAMED.iter().find(|(color, _)| color == self) {
            Some((_, name)) => f.write_str(name),
            None => write!(f, "#{:08X}", u32::from_be_bytes([self.a, self.r, self.g, self.b])),
        }
    }
}

impl fmt::Debug for Color {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
