//! A small toolkit's own value types, a control that uses them, and a view model.

use std::rc::Rc;

use dprop::prelude::*;

use crate::Alignment;

/// Red, green, blue and alpha.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Color(pub u8, pub u8, pub u8, pub u8);

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Margin {
    pub left: f32,
    pub top: f32,
    pub right: f32,
    pub bottom: f32,
}

impl Margin {
    pub const fn symmetric(horizontal: f32, vertical: f32) -> Self {
        Self { left: horizontal, top: vertical, right: horizontal, bottom: vertical }
    }
}

#[dependency_object(extends = Element)]
pub struct Control {
    #[property(affects_arrange)]
    pub alignment: Alignment,
    #[property(affects_render)]
    pub background: Color,
    #[property(affects_render)]
    pub border_color: Color,
    #[property(inherits, affects_render)]
    pub foreground: Color,
    #[property(inherits, affects_measure, default = 12.0)]
    pub font_size: f32,
    #[property(affects_measure)]
    pub margin: Margin,
    #[property(affects_measure)]
    pub padding: Margin,
    #[property(affects_measure)]
    pub width: Option<f32>,
    #[property(affects_measure)]
    pub height: Option<f32>,
    #[property(affects_measure, affects_render)]
    pub text: Rc<str>,
    #[property(affects_render, default = 1.0)]
    pub opacity: f32,
    #[property(affects_render)]
    pub corner_radius: f32,
    #[property]
    pub is_hovered: bool,
    #[property(default = 100.0, changed = |this, _| this.coerce(Self::LEVEL_PROPERTY))]
    pub maximum: f32,
    #[property(affects_render, coerce = |this, level| level.min(this.maximum()), validate = |level| *level >= 0.0)]
    pub level: f32,
}

/// What a control shows.
#[dependency_object]
pub struct Item {
    #[property]
    pub title: Rc<str>,
    #[property]
    pub color: Color,
    #[property]
    pub progress: f32,
    #[property]
    pub spacing: f32,
}
