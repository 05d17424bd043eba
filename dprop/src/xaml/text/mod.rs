//! Values from text, as XAML writes them.

mod color;
pub(crate) mod derived;
mod erased;
mod from_xaml;
mod standard;
mod time;

pub use color::parse_color;
pub(crate) use erased::add_from_xaml;
pub(super) use erased::{is_compound, is_primitive, parse, parses, primitive_named};
pub use from_xaml::FromXaml;
pub use standard::parse_thickness;
