//! Frames and figures.

use dprop::prelude::*;

use crate::values::is_size;
use crate::{Color, CornerRadius, FrameworkElement, Panel, Thickness};

/// A frame and a background around its child.
#[dependency_object(extends = FrameworkElement)]
pub struct Border {
    /// The colour inside the frame.
    #[property(add_owner = Panel::BACKGROUND_PROPERTY)]
    pub background: Color,
    /// The colour of the frame.
    #[property(affects_render)]
    pub border_brush: Color,
    /// The width of the frame.
    #[property(validate = Thickness::is_frame, affects_measure)]
    pub border_thickness: Thickness,
    /// How round the corners are.
    #[property(validate = CornerRadius::is_valid, affects_render)]
    pub corner_radius: CornerRadius,
    /// The space between the frame and the child.
    #[property(validate = Thickness::is_frame, affects_measure)]
    pub padding: Thickness,
}

/// The base of figures.
#[dependency_object(extends = FrameworkElement)]
pub struct Shape {
    /// The colour inside.
    #[property(affects_render)]
    pub fill: Color,
    /// The colour of the outline.
    #[property(affects_render)]
    pub stroke: Color,
    /// The width of the outline.
    #[property(default = 1.0, validate = is_size, affects_render)]
    pub stroke_thickness: f64,
}

/// A rectangle that fills its space.
#[dependency_object(extends = Shape)]
pub struct Rectangle {
    /// How far the corners' rounding reaches across.
    #[property(validate = is_size, affects_render)]
    pub radius_x: f64,
    /// How far the corners' rounding reaches up and down.
    #[property(validate = is_size, affects_render)]
    pub radius_y: f64,
}

/// An ellipse that fills its space.
#[dependency_object(extends = Shape)]
pub struct Ellipse;
