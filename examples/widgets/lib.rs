//! A small widget set, with WPF's names for its classes and their common properties.
//!
//! The widgets hold state and nothing else. Layout, painting and input are a host's work; `examples/gallery` is one.
//!
//! ```
//! use dprop::prelude::*;
//! use dprop_examples::{Button, Theme, Window};
//!
//! Theme::Dark.apply();
//! let (window, button) = (Window::new(), Button::new());
//! window.add_child(&button)?;
//! window.set_font_size(16.0);
//!
//! assert_eq!(button.font_size(), 16.0);
//! assert_eq!(button.value_source(dprop_examples::Control::BACKGROUND_PROPERTY), ValueSource::ThemeStyle);
//! # Ok::<(), dprop::Error>(())
//! ```

#![forbid(unsafe_code)]

mod buttons;
mod controls;
mod elements;
mod items;
mod panels;
mod ranges;
mod shapes;
mod text;
pub mod theme;
mod values;

pub use buttons::{Button, ButtonBase, CheckBox, ToggleButton};
pub use controls::{ContentControl, ContentPresenter, Control, Label, UserControl, Window};
pub use elements::{FrameworkElement, UIElement};
pub use items::ItemsControl;
pub use panels::{Canvas, ColumnDefinition, DockPanel, Grid, Panel, RowDefinition, StackPanel, WrapPanel};
pub use ranges::{ProgressBar, RangeBase, ScrollBar, Slider};
pub use shapes::{Border, Ellipse, Rectangle, Shape};
pub use text::{TextBlock, TextBox, TextElement};
pub use theme::Theme;
pub use values::*;
