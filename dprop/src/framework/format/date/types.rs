//! Between a value of some date type and its parts.

use super::parts::DateParts;
use crate::engine::schema::TypeInfo;
use crate::engine::value::Raw;

/// A date, a time of day or both, to which date formats apply. The cargo features `jiff` and `chrono` implement it for
/// those crates' types.
///
/// dprop finds the implementation for a type that some property has, or that derives `Bindable`.
///
/// ```
/// use dprop::prelude::*;
/// use dprop::{Culture, DateLike, DateParts, Format};
///
/// #[derive(Clone, Copy, PartialEq)]
/// pub struct Day(i32, u8, u8);
///
/// impl DateLike for Day {
///     const DEFAULT_FORMAT: &str = "d";
///
///     fn to_parts(&self) -> DateParts {
///         DateParts { year: self.0, month: self.1, day: self.2, ..DateParts::default() }
///     }
///
///     fn from_parts(parts: DateParts) -> Result<Self, String> {
///         Ok(Self(parts.year, parts.month, parts.day))
///     }
/// }
///
/// #[dependency_object]
/// pub struct Calendar {
///     #[property]
///     pub chosen: Option<Day>,
/// }
///
/// assert_eq!(Format::new("D")?.print(Day(1990, 3, 9), &Culture::en_us())?, "Friday, March 9, 1990");
/// # Ok::<(), dprop::Error>(())
/// ```
#[doc(alias = "DateTime")]
pub trait DateLike: Sized {
    /// The format in which a culture shows it when none is given: `d` suits a date alone, and `T` a time alone.
    const DEFAULT_FORMAT: &str = "G";

    /// Its parts. Those that the type lacks keep their defaults.
    fn to_parts(&self) -> DateParts;

    /// The value with these parts, which are a real date and time.
    ///
    /// # Errors
    /// Why the type cannot hold them.
    fn from_parts(parts: DateParts) -> Result<Self, String>;

    /// What this value becomes when its text is edited. Override it to keep what the parts leave out, such as a time zone.
    ///
    /// # Errors
    /// As for [`from_parts`](Self::from_parts).
    fn with_parts(&self, parts: DateParts) -> Result<Self, String> {
        Self::from_parts(parts)
    }
}

/// The ability of a type that is [`DateLike`].
pub(crate) struct DateType {
    pub(super) default_format: &'static str,
    pub(crate) parts: fn(&Raw) -> DateParts,
    /// Also takes the value that is being edited.
    pub(super) value: fn(DateParts, Option<&Raw>) -> Result<Raw, String>,
}

impl DateType {
    pub fn of<T: DateLike + 'static>() -> &'static Self {
        const {
            &Self {
                default_format: T::DEFAULT_FORMAT,
                parts: |raw| raw.with(T::to_parts),
                value: |parts, old| {
                    old.map_or_else(|| T::from_parts(parts), |old| old.with(|old: &T| old.with_parts(parts)))
                        .map(Raw::new)
                },
            }
        }
    }

    #[cfg(any(feature = "jiff", feature = "chrono"))]
    pub fn if_is<T: DateLike + 'static>(ty: &TypeInfo) -> Option<&'static Self> {
        ty.is::<T>().then(Self::of::<T>)
    }
}

pub(crate) fn add_as_date<T: DateLike + 'static>(ty: &mut TypeInfo) {
    ty.add_ability(DateType::of::<T>());
}
