//! The classes that the benchmarks use. They lie in a crate of their own, as a toolkit's would.

#![forbid(unsafe_code)]

pub mod toolkit;

use dprop::prelude::*;

/// Calls macro `$then` with the names of 50 properties.
#[macro_export]
macro_rules! with_fifty_names {
    ($then:ident) => {
        $then! {
            p00 p01 p02 p03 p04 p05 p06 p07 p08 p09 p10 p11 p12 p13 p14 p15 p16 p17 p18 p19 p20 p21 p22 p23 p24
            p25 p26 p27 p28 p29 p30 p31 p32 p33 p34 p35 p36 p37 p38 p39 p40 p41 p42 p43 p44 p45 p46 p47 p48 p49
        }
    };
}

macro_rules! declare {
    ($($name:ident)*) => {
        #[dependency_object]
        pub struct Fifty {
            $(#[property] pub $name: f64,)*
        }
    };
}

with_fifty_names!(declare);

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Thickness(pub [f64; 4]);

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Alignment {
    #[default]
    Start,
    End,
}

#[dependency_object(extends = Element, default_style_key)]
pub struct Widget {
    #[property(inherits, default = 12.0)]
    pub font_size: f64,
    #[property]
    pub is_hovered: bool,
    #[property]
    pub opacity: f64,
    #[property(coerce = |_, width| width.max(0.0))]
    pub width: f64,
    #[property]
    pub margin: Thickness,
    #[property]
    pub alignment: Alignment,
    #[property]
    pub text: String,
}

/// The first `count` properties of [`Fifty`].
pub fn properties(count: usize) -> Vec<Property<f64>> {
    dprop::Class::of::<Fifty>().properties().iter().take(count).filter_map(|property| property.typed().ok()).collect()
}
