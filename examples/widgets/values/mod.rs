//! The types of the widgets' values. Each prints as markup writes it, which keeps `explain` tables short.

/// `FromStr` as markup reads the type, for `set_from_text` and for text that a binding converts.
macro_rules! from_str_as_markup {
    ($($ty:ty),*) => {$(
        impl std::str::FromStr for $ty {
            type Err = String;

            fn from_str(text: &str) -> Result<Self, String> {
                dprop::xaml::FromXaml::from_xaml(text)
            }
        }
    )*};
}

mod choices;
mod color;
mod lengths;

pub use choices::*;
pub use color::Color;
pub use lengths::{CornerRadius, GridLength, Thickness};

pub(crate) fn is_size(length: &f64) -> bool {
    length.is_finite() && *length >= 0.0
}
