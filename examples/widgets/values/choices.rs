use std::fmt;

use dprop::xaml::FromXaml;

/// Declares fieldless enums. The first variant is the default.
macro_rules! choices {
    ($($(#[$docs:meta])* $name:ident { $default:ident $(, $variant:ident)* })*) => {$(
        $(#[$docs])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, FromXaml)]
        #[allow(missing_docs, reason = "the variants are WPF's")]
        pub enum $name {
            #[default]
            $default,
            $($variant,)*
        }

        impl fmt::Display for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                fmt::Debug::fmt(self, f)
            }
        }

    )*};
}

choices! {
    /// Where an element lies across the space that it is given.
    HorizontalAlignment { Stretch, Left, Center, Right }
    /// Where an element lies along the height that it is given.
    VerticalAlignment { Stretch, Top, Center, Bottom }
    /// Whether an element shows. A hidden one keeps its space, and a collapsed one does not.
    Visibility { Visible, Hidden, Collapsed }
    /// The direction in which something runs.
    Orientation { Horizontal, Vertical }
    /// The side of a [`DockPanel`](crate::DockPanel) that a child takes.
    Dock { Left, Top, Right, Bottom }
    /// How heavy a typeface is.
    FontWeight { Normal, Thin, ExtraLight, Light, Regular, Medium, DemiBold, SemiBold, Bold, ExtraBold, Black, Heavy }
    /// How a typeface slants.
    FontStyle { Normal, Italic, Oblique }
    /// Where lines of text lie.
    TextAlignment { Left, Center, Right, Justify }
    /// Whether long lines break.
    TextWrapping { NoWrap, Wrap, WrapWithOverflow }
    /// How text that does not fit is cut off.
    TextTrimming { None, CharacterEllipsis, WordEllipsis }
    /// The line that is drawn under or through text.
    TextDecorations { None, Underline, Strikethrough }
    /// The direction in which text and layout run.
    FlowDirection { LeftToRight, RightToLeft }
    /// When a scroll bar shows.
    ScrollBarVisibility { Hidden, Disabled, Auto, Visible }
    /// The kind of frame that a window has.
    WindowStyle { SingleBorderWindow, ThreeDBorderWindow, ToolWindow, None }
    /// The shape of the pointer.
    Cursor { Arrow, Hand, IBeam, Cross, Help, No, Wait, SizeAll, SizeNS, SizeWE, None }
    /// Where a slider shows its ticks.
    TickPlacement { None, TopLeft, BottomRight, Both }
    /// Which sides of a window follow its content.
    SizeToContent { Manual, Width, Height, WidthAndHeight }
    /// Whether the user can resize a window.
    ResizeMode { CanResize, CanResizeWithGrip, CanMinimize, NoResize }
    /// Where a window opens.
    WindowStartupLocation { Manual, CenterScreen, CenterOwner }
    /// Whether a window fills the screen or is put away.
    WindowState { Normal, Minimized, Maximized }
}
