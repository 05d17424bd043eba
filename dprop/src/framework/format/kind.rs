//! Which family of formats applies to a type.

use std::time::Duration;

use super::date::DateType;
use super::duration::{DurationType, STANDARD_DURATION};
use super::number::NumberType;
use super::variants::Variants;
use crate::engine::schema::TypeInfo;

#[derive(Clone, Copy)]
pub(crate) enum Kind {
    Text,
    Bool,
    Number(&'static NumberType),
    Duration(&'static DurationType),
    Date(&'static DateType),
    Enum(&'static Variants),
    /// Only its `Display` and `FromStr` are known.
    Other,
}

impl Kind {
    pub fn of(ty: &TypeInfo) -> Self {
        if ty.is::<String>() {
            return Self::Text;
        }
        if ty.is::<bool>() {
            return Self::Bool;
        }
        NumberType::of(ty)
            .map(Self::Number)
            .or_else(|| duration_type(ty).map(Self::Duration))
            .or_else(|| date_type(ty).map(Self::Date))
            .or_else(|| ty.ability().map(Self::Enum))
            .unwrap_or(Self::Other)
    }

    /// Whether a culture has a say in its text, even with no format.
    pub fn is_cultural(self) -> bool {
        !matches!(self, Self::Text | Self::Enum(_) | Self::Other)
    }
}

fn duration_type(ty: &TypeInfo) -> Option<&'static DurationType> {
    let found = ty.is::<Duration>().then_some(&STANDARD_DURATION);
    #[cfg(feature = "jiff")]
    let found = found.or_else(|| super::jiff::duration_type(ty));
    #[cfg(feature = "chrono")]
    let found = found.or_else(|| super::chrono::duration_type(ty));
    found
}

/// The types of jiff and chrono are found even if no property has them.
fn date_type(ty: &TypeInfo) -> Option<&'static DateType> {
    let found = ty.ability();
    #[cfg(feature = "jiff")]
    let found = found.or_else(|| super::jiff::date_type(ty));
    #[cfg(feature = "chrono")]
    let found = found.or_else(|| super::chrono::date_type(ty));
    found
}
