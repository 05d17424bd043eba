//! Widgets that place their children, and the attached properties that say where.

use dprop::ObservableList;
use dprop::prelude::*;

use crate::values::is_size;
use crate::{Color, Dock, FrameworkElement, GridLength, Orientation};

/// The base of widgets that place any number of children.
#[dependency_object(extends = FrameworkElement)]
pub struct Panel {
    /// The colour behind the content.
    #[property(affects_render)]
    pub background: Color,
}

dependency_property! {
    impl Panel {
        /// A child with a greater one is drawn above its siblings.
        #[property(attached, affects_parent_arrange)]
        pub z_index: i32,
    }
}

/// Places its children in a row or a column.
#[dependency_object(extends = Panel)]
pub struct StackPanel {
    /// The direction of the stack.
    #[property(default = Orientation::Vertical, affects_measure)]
    pub orientation: Orientation,
}

/// Places its children in lines, and starts a new one when the last is full.
#[dependency_object(extends = Panel)]
pub struct WrapPanel {
    /// The direction of a line.
    #[property(affects_measure)]
    pub orientation: Orientation,
}

/// Gives each child one side of the space that is left.
#[dependency_object(extends = Panel)]
pub struct DockPanel {
    /// Whether the last child takes all that is left.
    #[property(default = true, affects_arrange)]
    pub last_child_fill: bool,
}

dependency_property! {
    impl DockPanel {
        /// The side that a child takes.
        #[property(attached, affects_parent_measure)]
        pub dock: Dock,
    }
}

/// Places its children at coordinates.
#[dependency_object(extends = Panel)]
pub struct Canvas;

dependency_property! {
    impl Canvas {
        /// A child's distance from the left edge. NaN is none.
        #[property(attached, default = f64::NAN, validate = is_offset, affects_parent_arrange)]
        pub left: f64,
        /// A child's distance from the top edge. NaN is none.
        #[property(attached, default = f64::NAN, validate = is_offset, affects_parent_arrange)]
        pub top: f64,
        /// A child's distance from the right edge. NaN is none.
        #[property(attached, default = f64::NAN, validate = is_offset, affects_parent_arrange)]
        pub right: f64,
        /// A child's distance from the bottom edge. NaN is none.
        #[property(attached, default = f64::NAN, validate = is_offset, affects_parent_arrange)]
        pub bottom: f64,
    }
}

fn is_offset(offset: &f64) -> bool {
    !offset.is_infinite()
}

/// Places its children in rows and columns.
#[dependency_object(extends = Panel)]
pub struct Grid {
    /// The rows. With none, it has one.
    #[property(default_with = |_| ObservableList::new(), affects_measure)]
    pub row_definitions: ObservableList<RowDefinition>,
    /// The columns. With none, it has one.
    #[property(default_with = |_| ObservableList::new(), affects_measure)]
    pub column_definitions: ObservableList<ColumnDefinition>,
    /// Whether lines are drawn between the cells.
    #[property(affects_render)]
    pub show_grid_lines: bool,
}

dependency_property! {
    impl Grid {
        /// A child's first row.
        #[property(attached, validate = |row| *row >= 0, affects_parent_measure)]
        pub row: i32,
        /// A child's first column.
        #[property(attached, validate = |column| *column >= 0, affects_parent_measure)]
        pub column: i32,
        /// How many rows a child covers.
        #[property(attached, default = 1, validate = |span| *span >= 1, affects_parent_measure)]
        pub row_span: i32,
        /// How many columns a child covers.
        #[property(attached, default = 1, validate = |span| *span >= 1, affects_parent_measure)]
        pub column_span: i32,
    }
}

/// One row of a [`Grid`].
#[dependency_object]
pub struct RowDefinition {
    /// Its height.
    #[property(validate = GridLength::is_valid, affects_measure)]
    pub height: GridLength,
    /// The least height.
    #[property(validate = is_size, affects_measure)]
    pub min_height: f64,
    /// The greatest height.
    #[property(default = f64::INFINITY, validate = |limit| *limit >= 0.0, affects_measure)]
    pub max_height: f64,
}

/// One column of a [`Grid`].
#[dependency_object]
pub struct ColumnDefinition {
    /// Its width.
    #[property(validate = GridLength::is_valid, affects_measure)]
    pub width: GridLength,
    /// The least width.
    #[property(validate = is_size, affects_measure)]
    pub min_width: f64,
    /// The greatest width.
    #[property(default = f64::INFINITY, validate = |limit| *limit >= 0.0, affects_measure)]
    pub max_width: f64,
}
