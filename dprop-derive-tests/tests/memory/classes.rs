//! The classes that are measured.

use dprop::prelude::*;
use dprop::{Class, Interpolate};

macro_rules! numbers {
    ($class:ident: $base:ident, $($name:ident)*) => {
        #[dependency_object(extends = $base)]
        pub struct $class {
            $(#[property] pub $name: f64,)*
        }
    };
}

numbers!(Fifty: DependencyObject,
    a0 a1 a2 a3 a4 a5 a6 a7 a8 a9 b0 b1 b2 b3 b4 b5 b6 b7 b8 b9 c0 c1 c2 c3 c4 c5 c6 c7 c8 c9
    d0 d1 d2 d3 d4 d5 d6 d7 d8 d9 e0 e1 e2 e3 e4 e5 e6 e7 e8 e9
);
numbers!(Twenty: Element, a0 a1 a2 a3 a4 a5 a6 a7 a8 a9 b0 b1 b2 b3 b4 b5 b6 b7 b8 b9);

macro_rules! coerced {
    ($($name:ident)*) => {
        #[dependency_object(extends = Element, default_style_key)]
        pub struct Coerced {
            $(#[property(coerce = |_, value| value.max(0.0))] pub $name: f64,)*
        }
    };
}

coerced!(a0 a1 a2 a3 a4 a5 a6 a7 a8 a9 b0 b1 b2 b3 b4 b5 b6 b7 b8 b9);

/// The `f64` properties of a class.
pub fn numbers_of<C: ObjectType>() -> Vec<Property<f64>> {
    Class::of::<C>().properties().into_iter().filter_map(|property| property.typed().ok()).collect()
}

#[dependency_object(extends = Element, default_style_key)]
pub struct Widget {
    #[property(affects_render)]
    pub width: f64,
    #[property(affects_parent_measure)]
    pub height: f64,
    #[property(inherits, default = 12.0)]
    pub font_size: f64,
    #[property(inherits, default = "serif")]
    pub font: String,
    #[property(default = 3.0, coerce = |_, gap| gap.max(0.0))]
    pub gap: f64,
    #[property]
    pub bounds: Rect,
    #[property]
    pub is_hot: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Align {
    #[default]
    Start,
    Middle,
    End,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Interpolate)]
pub struct Rect {
    pub origin: [f64; 2],
    pub size: [f64; 2],
}

impl Rect {
    pub const fn square(side: f64) -> Self {
        Self { origin: [0.0; 2], size: [side; 2] }
    }
}
