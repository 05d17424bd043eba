//! Values from text, as XAML writes them, and text from values.

mod color;
pub(crate) mod derived;
mod erased;
mod format;
mod standard;
mod time;

pub use color::parse_color;
pub(crate) use erased::add_from_xaml;
pub(super) use erased::{is_primitive, parse, parses, primitive_named};
pub(super) use format::Format;

/// A type whose values markup can give as text. A type without it is read through its `FromStr`.
///
/// Derived for an enum, it reads a variant's name in any case. Derived for a struct, it reads the fields in order, with
/// commas or spaces between; four fields may also be given as one or two, like a thickness.
///
/// ```
/// use dprop::xaml::{FromXaml, parse_color};
///
/// #[derive(Debug, PartialEq, FromXaml)]
/// struct Thickness(f64, f64, f64, f64);
///
/// #[derive(Debug, PartialEq)]
/// struct Color([u8; 4]);
///
/// impl FromXaml for Color {
///     fn from_xaml(text: &str) -> Result<Self, String> {
///         parse_color(text).map(Self)
///     }
/// }
///
/// assert_eq!(Thickness::from_xaml("5,10"), Ok(Thickness(5.0, 10.0, 5.0, 10.0)));
/// assert_eq!(Color::from_xaml("Red"), Ok(Color([255, 255, 0, 0])));
/// ```
#[doc(alias = "TypeConverter")]
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be read from markup",
    note = "derive or implement `dprop::xaml::FromXaml`"
)]
pub trait FromXaml: Sized {
    /// Types of the standard library are read XAML's way only in markup, so that turning the feature on changes
    /// nothing else.
    #[doc(hidden)]
    const __IS_STANDARD: bool = false;

    /// The name of an enum's variant, which stands in for `Display`.
    #[doc(hidden)]
    const __VARIANT: Option<fn(&Self) -> &'static str> = None;

    /// Reads the text of an attribute or element.
    ///
    /// # Errors
    /// What was expected. The loader adds the position, the property and the text.
    fn from_xaml(text: &str) -> Result<Self, String>;
}

/// Reads a thickness as left, top, right and bottom: one number for all sides, two for left and right and for top and
/// bottom, or all four.
///
/// ```
/// assert_eq!(dprop::xaml::parse_thickness("5,10"), Ok([5.0, 10.0, 5.0, 10.0]));
/// ```
///
/// # Errors
/// If there is another count of numbers, or something that is not one.
pub fn parse_thickness(text: &str) -> Result<[f64; 4], String> {
    FromXaml::from_xaml(text)
}
