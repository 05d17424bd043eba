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

    /// The name and the discriminant of each of an enum's variants.
    #[doc(hidden)]
    const __NUMBERS: &'static [(&'static str, i128)] = &[];

    /// Reads the text of an attribute or element.
    ///
    /// # Errors
    /// What was expected. The loader adds the position, the property and the text.
    fn from_xaml(text: &str) -> Result<Self, String>;
}
