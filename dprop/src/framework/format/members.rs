//! What a binding's path can read of a date or a duration, under .NET's names.

use super::{DateParts, Kind};
use crate::engine::registry::is_same_name;
use crate::engine::schema::Value;

const WEEKDAYS: [&str; 7] = ["Sunday", "Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday"];

pub(crate) fn time_member(value: &Value, name: &str) -> Option<Value> {
    match Kind::of(value.ty) {
        Kind::Date(date) => date_member((date.parts)(&value.raw).check().ok()?, name),
        Kind::Duration(duration) => duration_member((duration.nanoseconds)(&value.raw), name),
        _ => None,
    }
}

fn date_member(parts: DateParts, name: &str) -> Option<Value> {
    if is_same_name(name, "day_of_week") {
        return Some(Value::new(WEEKDAYS[parts.weekday()]));
    }
    let numbers = [
        ("year", parts.year),
        ("month", parts.month.into()),
        ("day", parts.day.into()),
        ("hour", parts.hour.into()),
        ("minute", parts.minute.into()),
        ("second", parts.second.into()),
        ("millisecond", (parts.nanosecond / 1_000_000) as i32),
    ];
    numbers.into_iter().find(|(member, _)| is_same_name(name, member)).map(|(_, number)| Value::new(number))
}

/// `Minutes` counts from 0 to 59, while `TotalMinutes` is the whole duration.
fn duration_member(nanoseconds: i128, name: &str) -> Option<Value> {
    const SECOND: i128 = 1_000_000_000;
    let units = [
        ("days", "total_days", 86_400 * SECOND, i128::MAX),
        ("hours", "total_hours", 3_600 * SECOND, 24),
        ("minutes", "total_minutes", 60 * SECOND, 60),
        ("seconds", "total_seconds", SECOND, 60),
        ("milliseconds", "total_milliseconds", SECOND / 1_000, 1_000),
    ];
    units.into_iter().find_map(|(part, total, length, in_next_unit)| {
        let part = is_same_name(name, part).then(|| Value::new((nanoseconds / length % in_next_unit) as i64));
        part.or_else(|| is_same_name(name, total).then(|| Value::new(nanoseconds as f64 / length as f64)))
    })
}
