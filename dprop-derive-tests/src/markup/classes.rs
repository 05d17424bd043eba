//! The classes that the cases use, bar those that show content.

use dprop::prelude::*;

use super::values::{Color, Side, Thickness};

#[dependency_object]
pub struct Brush {
    #[property(default = 1.0)]
    pub opacity: f64,
}

#[dependency_object(extends = Brush, content = color)]
pub struct SolidColorBrush {
    #[property(default = Color([0, 255, 255, 255]))]
    pub color: Color,
}

pub struct Board;

dependency_property! {
    impl Board {
        #[property(attached)]
        pub row: i32,
        #[property(attached, inherits, default = 12.0)]
        pub size: f64,
    }
}

#[dependency_object(extends = Element)]
pub struct Tile {
    #[property]
    pub number: f64,
    #[property(default = f64::NAN)]
    pub length: f64,
    #[property(coerce = |_, level| level.clamp(0.0, 100.0))]
    pub level: f64,
    #[property(add_owner = Board::SIZE_PROPERTY)]
    pub size: f64,
    #[property]
    pub count: i32,
    #[property]
    pub flag: bool,
    #[property]
    pub other: bool,
    #[property]
    pub maybe: Option<bool>,
    #[property]
    pub side: Side,
    #[property]
    pub edge: Thickness,
    #[property(default = Color([255, 0, 0, 0]))]
    pub tint: Color,
    #[property(affects_render)]
    pub fill: Option<Brush>,
    #[property]
    pub data: DataContext,
    #[property]
    pub text: String,
    #[property(binds_two_way_by_default)]
    pub entry: String,
}

#[dependency_object(extends = Tile)]
pub struct Knob;

#[dependency_object(extends = Tile, content = text)]
pub struct Note;

/// In WPF this one is not a `Control`.
#[dependency_object(extends = Element)]
pub struct Mark {
    #[property]
    pub text: String,
}
