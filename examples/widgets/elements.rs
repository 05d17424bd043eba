//! What every widget has.

use dprop::prelude::*;

use crate::values::is_size;
use crate::{Cursor, FlowDirection, HorizontalAlignment, Thickness, VerticalAlignment, Visibility};

/// Something that shows and takes input.
///
/// The host reports input through the setters of the read-only properties, which markup, styles and bindings cannot
/// write.
#[dependency_object(extends = Element)]
pub struct UIElement {
    /// From 0, unseen, to 1.
    #[property(default = 1.0, validate = |opacity| !opacity.is_nan(), affects_render)]
    pub opacity: f64,
    /// Whether it shows.
    #[property(affects_render, affects_parent_measure)]
    pub visibility: Visibility,
    /// Whether it takes input. Descendants inherit this.
    #[property(default = true, inherits, affects_render)]
    pub is_enabled: bool,
    /// Whether the pointer can reach it.
    #[property(default = true)]
    pub is_hit_test_visible: bool,
    /// Whether it can take the keyboard focus.
    #[property]
    pub focusable: bool,
    /// Whether what sticks out of it is cut off.
    #[property(affects_arrange)]
    pub clip_to_bounds: bool,
    /// Whether its edges are drawn on whole pixels.
    #[property(inherits, affects_render)]
    pub snaps_to_device_pixels: bool,
    /// Whether the pointer is over it or one of its descendants.
    #[property(read_only(vis = "pub"))]
    pub is_mouse_over: bool,
    /// Whether it has the keyboard focus.
    #[property(read_only(vis = "pub"), changed = |this, focus| this.set_is_keyboard_focused(focus.new))]
    pub is_focused: bool,
    /// The same as `is_focused`, since there is only one focus scope.
    #[property(read_only)]
    pub is_keyboard_focused: bool,
    /// Whether things can be dropped on it.
    #[property(inherits)]
    pub allow_drop: bool,
}

/// Something that takes part in layout.
#[dependency_object(extends = UIElement)]
pub struct FrameworkElement {
    /// Its width. NaN, `Auto` in markup, leaves that to layout.
    #[property(default = f64::NAN, validate = is_size_or_auto, affects_measure)]
    pub width: f64,
    /// Its height. NaN, `Auto` in markup, leaves that to layout.
    #[property(default = f64::NAN, validate = is_size_or_auto, affects_measure)]
    pub height: f64,
    /// The least width.
    #[property(validate = is_size, affects_measure)]
    pub min_width: f64,
    /// The least height.
    #[property(validate = is_size, affects_measure)]
    pub min_height: f64,
    /// The greatest width.
    #[property(default = f64::INFINITY, validate = |limit| *limit >= 0.0, affects_measure)]
    pub max_width: f64,
    /// The greatest height.
    #[property(default = f64::INFINITY, validate = |limit| *limit >= 0.0, affects_measure)]
    pub max_height: f64,
    /// The width that layout gave it.
    #[property(read_only(vis = "pub"))]
    pub actual_width: f64,
    /// The height that layout gave it.
    #[property(read_only(vis = "pub"))]
    pub actual_height: f64,
    /// The space around it.
    #[property(validate = Thickness::is_margin, affects_measure)]
    pub margin: Thickness,
    /// Where it lies across its space.
    #[property(affects_arrange)]
    pub horizontal_alignment: HorizontalAlignment,
    /// Where it lies along the height of its space.
    #[property(affects_arrange)]
    pub vertical_alignment: VerticalAlignment,
    /// Whether layout rounds to whole pixels.
    #[property(inherits, affects_measure)]
    pub use_layout_rounding: bool,
    /// The shape of the pointer over it.
    #[property]
    pub cursor: Cursor,
    /// The direction in which text and layout run.
    #[property(inherits, affects_measure)]
    pub flow_direction: FlowDirection,
    /// The looks of the mark that shows the keyboard focus.
    #[property(affects_render)]
    pub focus_visual_style: Option<Style>,
    /// What shows when the pointer rests on it.
    #[property(into)]
    pub tool_tip: String,
    /// Any text that the application wants to keep with it.
    #[property(into)]
    pub tag: String,
}

fn is_size_or_auto(length: &f64) -> bool {
    length.is_nan() || is_size(length)
}
