//! The dates and durations of the crate `jiff`.

use jiff::civil::{Date, DateTime, Time};
use jiff::tz::{Offset, OffsetConflict, TimeZone};
use jiff::{SignedDuration, Timestamp, ZonedDateTime};

use super::date::{DateLike, DateParts, DateType};
use super::duration::DurationType;
use crate::engine::schema::TypeInfo;
use crate::engine::value::Raw;

pub(super) fn date_type(ty: &TypeInfo) -> Option<&'static DateType> {
    DateType::if_is::<Date>(ty)
        .or_else(|| DateType::if_is::<Time>(ty))
        .or_else(|| DateType::if_is::<DateTime>(ty))
        .or_else(|| DateType::if_is::<ZonedDateTime>(ty))
        .or_else(|| DateType::if_is::<Timestamp>(ty))
}

pub(super) fn duration_type(ty: &TypeInfo) -> Option<&'static DurationType> {
    ty.is::<SignedDuration>().then_some(&DurationType {
        nanoseconds: |raw| raw.with(SignedDuration::as_nanos),
        value: |nanoseconds| SignedDuration::try_from_nanos_i128(nanoseconds).map(Raw::new),
    })
}

fn message(error: impl ToString) -> String {
    error.to_string()
}

fn offset_of(parts: DateParts) -> Result<Offset, String> {
    Offset::from_seconds(parts.offset.unwrap_or(0)).map_err(message)
}

impl DateLike for Date {
    const DEFAULT_FORMAT: &str = "d";

    fn to_parts(&self) -> DateParts {
        DateParts { year: self.year().into(), month: self.month() as u8, day: self.day() as u8, ..DateParts::default() }
    }

    fn from_parts(parts: DateParts) -> Result<Self, String> {
        Self::new(parts.year.try_into().map_err(message)?, parts.month as i8, parts.day as i8).map_err(message)
    }
}

impl DateLike for Time {
    const DEFAULT_FORMAT: &str = "T";

    fn to_parts(&self) -> DateParts {
        let (hour, minute, second) = (self.hour() as u8, self.minute() as u8, self.second() as u8);
        DateParts { hour, minute, second, nanosecond: self.subsec_nanosecond() as u32, ..DateParts::default() }
    }

    fn from_parts(parts: DateParts) -> Result<Self, String> {
        Self::new(parts.hour as i8, parts.minute as i8, parts.second as i8, parts.nanosecond as i32).map_err(message)
    }
}

impl DateLike for DateTime {
    fn to_parts(&self) -> DateParts {
        let DateParts { year, month, day, .. } = self.date().to_parts();
        DateParts { year, month, day, ..self.time().to_parts() }
    }

    fn from_parts(parts: DateParts) -> Result<Self, String> {
        Ok(Date::from_parts(parts)?.to_datetime(Time::from_parts(parts)?))
    }
}

/// It keeps its time zone when it is edited. A new one has a fixed offset, or is in UTC.
impl DateLike for ZonedDateTime {
    fn to_parts(&self) -> DateParts {
        DateParts { offset: Some(self.offset().seconds()), ..self.datetime().to_parts() }
    }

    fn from_parts(parts: DateParts) -> Result<Self, String> {
        Ok(Self::new(Timestamp::from_parts(parts)?, offset_of(parts)?.to_time_zone()))
    }

    fn with_parts(&self, parts: DateParts) -> Result<Self, String> {
        // An offset that was left alone gives way to the zone's on the new day. One that was typed names a moment.
        let offset = offset_of(parts)?;
        let rule = if offset == self.offset() { OffsetConflict::PreferOffset } else { OffsetConflict::AlwaysOffset };
        let resolved = rule.resolve(<DateTime as DateLike>::from_parts(parts)?, offset, self.time_zone().clone());
        resolved.and_then(|time| time.compatible()).map_err(message)
    }
}

/// It is shown in UTC.
impl DateLike for Timestamp {
    fn to_parts(&self) -> DateParts {
        ZonedDateTime::new(*self, TimeZone::UTC).to_parts()
    }

    fn from_parts(parts: DateParts) -> Result<Self, String> {
        offset_of(parts)?.to_timestamp(<DateTime as DateLike>::from_parts(parts)?).map_err(message)
    }
}
