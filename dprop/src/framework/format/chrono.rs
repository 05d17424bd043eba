//! The dates and durations of the crate `chrono`.

use chrono::{DateTime, Datelike, FixedOffset, NaiveDate, NaiveDateTime, NaiveTime, TimeDelta, Timelike, Utc};

use super::date::{DateLike, DateParts, DateType};
use super::duration::DurationType;
use crate::engine::schema::TypeInfo;
use crate::engine::value::Raw;

const SECOND: i128 = 1_000_000_000;

pub(super) fn date_type(ty: &TypeInfo) -> Option<&'static DateType> {
    DateType::if_is::<NaiveDate>(ty)
        .or_else(|| DateType::if_is::<NaiveTime>(ty))
        .or_else(|| DateType::if_is::<NaiveDateTime>(ty))
        .or_else(|| DateType::if_is::<DateTime<FixedOffset>>(ty))
        .or_else(|| DateType::if_is::<DateTime<Utc>>(ty))
}

pub(super) fn duration_type(ty: &TypeInfo) -> Option<&'static DurationType> {
    ty.is::<TimeDelta>().then_some(&DurationType {
        nanoseconds: |raw| {
            raw.with(|time: &TimeDelta| i128::from(time.num_seconds()) * SECOND + i128::from(time.subsec_nanos()))
        },
        value: |all| {
            TimeDelta::new(all.div_euclid(SECOND).try_into().ok()?, all.rem_euclid(SECOND) as u32).map(Raw::new)
        },
    })
}

fn in_range<T>(value: Option<T>) -> Result<T, String> {
    value.ok_or_else(|| "it is out of range".to_owned())
}

impl DateLike for NaiveDate {
    const DEFAULT_FORMAT: &str = "d";

    fn to_parts(&self) -> DateParts {
        DateParts { year: self.year(), month: self.month() as u8, day: self.day() as u8, ..DateParts::default() }
    }

    fn from_parts(parts: DateParts) -> Result<Self, String> {
        in_range(Self::from_ymd_opt(parts.year, parts.month.into(), parts.day.into()))
    }
}

/// A leap second is shown as the second before it.
impl DateLike for NaiveTime {
    const DEFAULT_FORMAT: &str = "T";

    fn to_parts(&self) -> DateParts {
        let (hour, minute, second) = (self.hour() as u8, self.minute() as u8, self.second() as u8);
        DateParts { hour, minute, second, nanosecond: self.nanosecond() % SECOND as u32, ..DateParts::default() }
    }

    fn from_parts(parts: DateParts) -> Result<Self, String> {
        in_range(Self::from_hms_nano_opt(parts.hour.into(), parts.minute.into(), parts.second.into(), parts.nanosecond))
    }
}

impl DateLike for NaiveDateTime {
    fn to_parts(&self) -> DateParts {
        let DateParts { year, month, day, .. } = self.date().to_parts();
        DateParts { year, month, day, ..self.time().to_parts() }
    }

    fn from_parts(parts: DateParts) -> Result<Self, String> {
        Ok(Self::new(NaiveDate::from_parts(parts)?, NaiveTime::from_parts(parts)?))
    }
}

/// Parts with no offset are in UTC.
impl DateLike for DateTime<FixedOffset> {
    fn to_parts(&self) -> DateParts {
        let local = self.naive_utc().checked_add_offset(*self.offset()).unwrap_or(NaiveDateTime::MAX);
        DateParts { offset: Some(self.offset().local_minus_utc()), ..local.to_parts() }
    }

    fn from_parts(parts: DateParts) -> Result<Self, String> {
        let offset = in_range(FixedOffset::east_opt(parts.offset.unwrap_or(0)))?;
        in_range(NaiveDateTime::from_parts(parts)?.and_local_timezone(offset).single())
    }
}

impl DateLike for DateTime<Utc> {
    fn to_parts(&self) -> DateParts {
        self.fixed_offset().to_parts()
    }

    fn from_parts(parts: DateParts) -> Result<Self, String> {
        DateTime::<FixedOffset>::from_parts(parts).map(|time| time.to_utc())
    }
}
