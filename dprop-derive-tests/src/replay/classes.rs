//! The classes that the traces were recorded with.

use dprop::prelude::*;

#[dependency_object(extends = Element, default_style_key)]
pub struct Widget {
    #[property]
    pub hover: bool,
    #[property]
    pub pressed: bool,
    #[property(validate = |width| *width >= 0.0)]
    pub width: f64,
    #[property]
    pub height: f64,
    #[property(default = 12.0, inherits, validate = |size| *size > 0.0)]
    pub font_size: f64,
}

#[dependency_object(extends = Widget, default_style_key)]
pub struct Button;

#[dependency_object(extends = Button)]
#[override_metadata(property = Widget::HEIGHT_PROPERTY, default = 7.0)]
pub struct FancyButton;

#[dependency_object(extends = Widget, default_style_key)]
#[override_metadata(property = Widget::FONT_SIZE_PROPERTY, coerce = |_, size| size.min(40.0))]
pub struct Label;

#[dependency_object(extends = Widget, default_style_key)]
pub struct Range {
    #[property(changed = Self::recoerce)]
    pub minimum: f64,
    #[property(default = 1.0, coerce = |range, maximum| maximum.max(range.minimum()), changed = Self::recoerce)]
    pub maximum: f64,
    #[property(coerce = Self::within_range)]
    pub value: f64,
}

impl Range {
    fn recoerce(&self, _: &Change<f64>) {
        self.coerce(Self::MAXIMUM_PROPERTY);
        self.coerce(Self::VALUE_PROPERTY);
    }

    fn within_range(&self, value: f64) -> f64 {
        if value < self.minimum() { self.minimum() } else { value.min(self.maximum()) }
    }
}

#[dependency_object]
pub struct Model {
    #[property(default = 1.0)]
    pub x: f64,
    #[property(default = 1.0)]
    pub y: f64,
    #[property]
    pub next: Option<Model>,
}

pub struct Grid;

dependency_property! {
    impl Grid {
        #[property(attached)]
        pub row: f64,
    }
}
