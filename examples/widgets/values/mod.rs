//! The types of the widgets' values. Each prints as markup writes it, which keeps `explain` tables short.

mod choices;
mod color;
mod lengths;

pub use choices::*;
pub use color::Color;
pub use lengths::{CornerRadius, GridLength, Thickness};

pub(crate) fn is_size(length: &f64) -> bool {
    length.is_finite() && *length >= 0.0
}
