//! Controls, whose looks come from a theme, and those that show one piece of content.

use dprop::prelude::*;
use dprop::{Content, TemplateSelector};

use crate::{
    Border, Color, FontStyle, FontWeight, FrameworkElement, HorizontalAlignment, Panel, ResizeMode, SizeToContent,
    TextElement, Thickness, UIElement, VerticalAlignment, WindowStartupLocation, WindowState, WindowStyle,
};

/// The base of widgets that a theme styles.
#[dependency_object(extends = FrameworkElement)]
#[override_metadata(property = UIElement::FOCUSABLE_PROPERTY, default = true)]
pub struct Control {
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
    /// The colour of its frame.
    #[property(add_owner = Border::BORDER_BRUSH_PROPERTY)]
    pub border_brush: Color,
    /// The width of its frame.
    #[property(add_owner = Border::BORDER_THICKNESS_PROPERTY)]
    pub border_thickness: Thickness,
    /// The space between its frame and its content.
    #[property(validate = Thickness::is_frame, affects_measure)]
    pub padding: Thickness,
    /// Where its content lies across it.
    #[property(affects_arrange)]
    pub horizontal_content_alignment: HorizontalAlignment,
    /// Where its content lies along its height.
    #[property(affects_arrange)]
    pub vertical_content_alignment: VerticalAlignment,
    /// Whether the tab key stops at it.
    #[property(default = true)]
    pub is_tab_stop: bool,
    /// Its place in the tab order.
    #[property(default = i32::MAX)]
    pub tab_index: i32,
}

/// A control that shows text, an element or any other value.
#[dependency_object(extends = Control, content = content)]
pub struct ContentControl {
    /// What it shows. An element becomes its child.
    #[property(child, into, affects_measure)]
    pub content: Content,
    /// What the content looks like in the presenter of the control's template.
    #[property]
    pub content_template: Option<DataTemplate>,
    /// Chooses a template for the content while there is none.
    #[property]
    pub content_template_selector: Option<TemplateSelector>,
}

/// The place in a template where the control's content goes.
///
/// It has a margin and an alignment from its base, and presents because it has the properties of
/// [`dprop::ContentPresenter`].
#[dependency_object(extends = FrameworkElement, content = content)]
pub struct ContentPresenter {
    /// What it shows in place of the control's content.
    #[property(add_owner = dprop::ContentPresenter::CONTENT_PROPERTY, into)]
    pub content: Content,
    /// What the content looks like.
    #[property(add_owner = dprop::ContentPresenter::CONTENT_TEMPLATE_PROPERTY)]
    pub content_template: Option<DataTemplate>,
    /// Chooses a template for the content while there is none.
    #[property(add_owner = dprop::ContentPresenter::CONTENT_TEMPLATE_SELECTOR_PROPERTY)]
    pub content_template_selector: Option<TemplateSelector>,
    /// The name of the control's property that it shows.
    #[property(add_owner = dprop::ContentPresenter::CONTENT_SOURCE_PROPERTY, into)]
    pub content_source: String,
    /// Whether an underscore in the text marks an access key.
    #[property]
    pub recognizes_access_key: bool,
}

/// A caption.
#[dependency_object(extends = ContentControl, default_style_key)]
pub struct Label;

/// A piece of a window that has a markup file of its own.
#[dependency_object(extends = ContentControl)]
pub struct UserControl;

/// The root of a tree of widgets.
#[dependency_object(extends = ContentControl, default_style_key)]
pub struct Window {
    /// The text of its title bar.
    #[property(into, affects_render)]
    pub title: String,
    /// Its distance from the left of the screen. NaN leaves that to the system.
    #[property(default = f64::NAN)]
    pub left: f64,
    /// Its distance from the top of the screen. NaN leaves that to the system.
    #[property(default = f64::NAN)]
    pub top: f64,
    /// The path of its icon.
    #[property(into)]
    pub icon: String,
    /// The kind of frame that the system gives it.
    #[property]
    pub window_style: WindowStyle,
    /// Whether what lies behind it can show through.
    #[property]
    pub allows_transparency: bool,
    /// Which sides follow its content.
    #[property(affects_measure)]
    pub size_to_content: SizeToContent,
    /// Whether the user can resize it.
    #[property]
    pub resize_mode: ResizeMode,
    /// Where it opens.
    #[property]
    pub window_startup_location: WindowStartupLocation,
    /// Whether it fills the screen or is put away.
    #[property(binds_two_way_by_default)]
    pub window_state: WindowState,
    /// Whether it stays above other windows.
    #[property]
    pub topmost: bool,
    /// Whether the task bar lists it.
    #[property(default = true)]
    pub show_in_taskbar: bool,
}
