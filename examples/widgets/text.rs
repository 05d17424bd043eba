//! Showing and editing text.

use dprop::prelude::*;

use crate::{
    Color, Control, FontStyle, FontWeight, FrameworkElement, Panel, ScrollBarVisibility, TextAlignment,
    TextDecorations, TextTrimming, TextWrapping, Thickness,
};

/// The owner of the text properties that flow down the tree. [`Control`] and [`TextBlock`] share them.
#[derive(Debug)]
pub struct TextElement;

dependency_property! {
    impl TextElement {
        /// The typeface.
        #[property(attached, inherits, into, default = "Segoe UI", affects_measure)]
        pub font_family: String,
        /// The size of text.
        #[property(attached, inherits, default = 12.0, validate = is_font_size, affects_measure)]
        pub font_size: f64,
        /// The slant of text.
        #[property(attached, inherits, affects_measure)]
        pub font_style: FontStyle,
        /// The weight of text.
        #[property(attached, inherits, affects_measure)]
        pub font_weight: FontWeight,
        /// The colour of text.
        #[property(attached, inherits, default = Color::BLACK, affects_render)]
        pub foreground: Color,
    }
}

fn is_font_size(size: &f64) -> bool {
    size.is_finite() && *size > 0.0
}

/// Text to read.
#[dependency_object(extends = FrameworkElement, content = text)]
pub struct TextBlock {
    /// The text.
    #[property(into, affects_measure)]
    pub text: String,
    /// Where its lines lie.
    #[property(affects_measure)]
    pub text_alignment: TextAlignment,
    /// Whether long lines break.
    #[property(affects_measure)]
    pub text_wrapping: TextWrapping,
    /// How text that does not fit is cut off.
    #[property(affects_measure)]
    pub text_trimming: TextTrimming,
    /// The line that is drawn under or through the text.
    #[property(affects_render)]
    pub text_decorations: TextDecorations,
    /// The height of each line. NaN leaves that to the font.
    #[property(default = f64::NAN, validate = |height| height.is_nan() || is_font_size(height), affects_measure)]
    pub line_height: f64,
    /// The space around the text.
    #[property(validate = Thickness::is_frame, affects_measure)]
    pub padding: Thickness,
    /// The typeface.
    #[property(add_owner = TextElement::FONT_FAMILY_PROPERTY, into)]
    pub font_family: String,
    /// The size of text.
    #[property(add_owner = TextElement::FONT_SIZE_PROPERTY)]
    pub font_size: f64,
    /// The slant of text.
    #[property(add_owner = TextElement::FONT_STYLE_PROPERTY)]
    pub font_style: FontStyle,
    /// The weight of text.
    #[property(add_owner = TextElement::FONT_WEIGHT_PROPERTY)]
    pub font_weight: FontWeight,
    /// The colour of text.
    #[property(add_owner = TextElement::FOREGROUND_PROPERTY)]
    pub foreground: Color,
    /// The colour behind it.
    #[property(add_owner = Panel::BACKGROUND_PROPERTY)]
    pub background: Color,
}

/// Text to edit.
#[dependency_object(extends = Control, content = text, default_style_key)]
pub struct TextBox {
    /// The text. A binding passes it on when the box loses the focus.
    #[property(into, binds_two_way_by_default, update_source = LostFocus, journal, affects_measure)]
    pub text: String,
    /// Where its lines lie.
    #[property(add_owner = TextBlock::TEXT_ALIGNMENT_PROPERTY)]
    pub text_alignment: TextAlignment,
    /// Whether long lines break.
    #[property(add_owner = TextBlock::TEXT_WRAPPING_PROPERTY)]
    pub text_wrapping: TextWrapping,
    /// Whether the user can only select the text.
    #[property(affects_render)]
    pub is_read_only: bool,
    /// Whether the return key starts a new line.
    #[property(affects_measure)]
    pub accepts_return: bool,
    /// Whether the tab key types a tab.
    #[property]
    pub accepts_tab: bool,
    /// When it shows a scroll bar along the bottom.
    #[property(affects_measure)]
    pub horizontal_scroll_bar_visibility: ScrollBarVisibility,
    /// When it shows a scroll bar down the side.
    #[property(affects_measure)]
    pub vertical_scroll_bar_visibility: ScrollBarVisibility,
    /// How many characters the user can type. 0 is no limit.
    #[property(validate = |length| *length >= 0)]
    pub max_length: i32,
}
