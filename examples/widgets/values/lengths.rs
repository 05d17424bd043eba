use std::fmt;

use dprop::Interpolate;
use dprop::xaml::FromXaml;

use super::is_size;

/// The widths of a frame's four sides.
#[derive(Clone, Copy, Default, PartialEq, Interpolate, FromXaml)]
#[expect(missing_docs, reason = "the names say it all")]
pub struct Thickness {
    pub left: f64,
    pub top: f64,
    pub right: f64,
    pub bottom: f64,
}

impl Thickness {
    /// The same width all round.
    pub const fn uniform(width: f64) -> Self {
        Self::symmetric(width, width)
    }

    /// One width for left and right, and one for top and bottom.
    pub const fn symmetric(horizontal: f64, vertical: f64) -> Self {
        Self { left: horizontal, top: vertical, right: horizontal, bottom: vertical }
    }

    fn sides(self) -> [f64; 4] {
        [self.left, self.top, self.right, self.bottom]
    }

    /// A margin may be negative.
    pub(crate) fn is_margin(&self) -> bool {
        self.sides().into_iter().all(f64::is_finite)
    }

    pub(crate) fn is_frame(&self) -> bool {
        self.sides().iter().all(is_size)
    }
}

impl fmt::Display for Thickness {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.sides() {
            [left, top, right, bottom] if left != top && [left, top] == [right, bottom] => write!(f, "{left},{top}"),
            sides => write_one_or_four(f, sides),
        }
    }
}

/// The radii of a frame's four corners.
#[derive(Clone, Copy, Default, PartialEq, Interpolate, FromXaml)]
#[expect(missing_docs, reason = "the names say it all")]
pub struct CornerRadius {
    pub top_left: f64,
    pub top_right: f64,
    pub bottom_right: f64,
    pub bottom_left: f64,
}

impl CornerRadius {
    /// The same radius at each corner.
    pub const fn uniform(radius: f64) -> Self {
        Self { top_left: radius, top_right: radius, bottom_right: radius, bottom_left: radius }
    }

    fn corners(self) -> [f64; 4] {
        [self.top_left, self.top_right, self.bottom_right, self.bottom_left]
    }

    pub(crate) fn is_valid(&self) -> bool {
        self.corners().iter().all(is_size)
    }
}

impl fmt::Display for CornerRadius {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_one_or_four(f, self.corners())
    }
}

fn write_one_or_four(f: &mut fmt::Formatter<'_>, [a, b, c, d]: [f64; 4]) -> fmt::Result {
    if [b, c, d].iter().all(|other| other.total_cmp(&a).is_eq()) {
        write!(f, "{a}")
    } else {
        write!(f, "{a},{b},{c},{d}")
    }
}

/// The height of a [`Grid`](crate::Grid)'s row, or the width of its column.
#[derive(Clone, Copy, PartialEq)]
pub enum GridLength {
    /// As much as its content needs: `Auto`.
    Auto,
    /// Exactly this much: `120`.
    Pixels(f64),
    /// This share of what the others leave: `*` or `2*`.
    Star(f64),
}

impl GridLength {
    pub(crate) fn is_valid(&self) -> bool {
        match self {
            Self::Auto => true,
            Self::Pixels(amount) | Self::Star(amount) => is_size(amount),
        }
    }
}

impl Default for GridLength {
    fn default() -> Self {
        Self::Star(1.0)
    }
}

impl FromXaml for GridLength {
    fn from_xaml(text: &str) -> Result<Self, String> {
        let length = match text.trim().strip_suffix('*') {
            Some("") => Ok(Self::Star(1.0)),
            Some(share) => f64::from_xaml(share).map(Self::Star),
            None if text.trim().eq_ignore_ascii_case("Auto") => Ok(Self::Auto),
            None => f64::from_xaml(text).map(Self::Pixels),
        };
        length.map_err(|_| "expected `Auto`, a length such as `120`, or a share such as `*` or `2*`".to_owned())
    }
}

impl fmt::Display for GridLength {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Auto => f.write_str("Auto"),
            Self::Pixels(pixels) => write!(f, "{pixels}"),
            Self::Star(1.0) => f.write_str("*"),
            Self::Star(share) => write!(f, "{share}*"),
        }
    }
}

macro_rules! debug_as_display {
    ($($ty:ty),*) => {$(
        impl fmt::Debug for $ty {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                fmt::Display::fmt(self, f)
            }
        }
    )*};
}

debug_as_display!(Thickness, CornerRadius, GridLength);
