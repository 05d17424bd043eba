//! A date in its parts, and the calendar's arithmetic.

/// A date and a time of day, as a [`DateLike`](super::DateLike) type gives and takes them.
///
/// The default is midnight on 1 January of the year 1, with no offset.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct DateParts {
    /// From 1 to 9999.
    pub year: i32,
    /// From 1.
    pub month: u8,
    /// From 1.
    pub day: u8,
    /// From 0 to 23.
    pub hour: u8,
    /// From 0 to 59.
    pub minute: u8,
    /// From 0 to 59.
    pub second: u8,
    /// Within the second.
    pub nanosecond: u32,
    /// How many seconds the time is ahead of UTC, if that is known.
    pub offset: Option<i32>,
}

impl Default for DateParts {
    fn default() -> Self {
        Self { year: 1, month: 1, day: 1, hour: 0, minute: 0, second: 0, nanosecond: 0, offset: None }
    }
}

const DAY: i32 = 86_400;

impl DateParts {
    pub(crate) fn check(self) -> Result<Self, String> {
        let Self { year, month, day, hour, minute, second, nanosecond, offset } = self;
        if !(1..=9999).contains(&year) {
            Err(format!("the year {year} is not between 1 and 9999"))
        } else if !(1..=12).contains(&month) || !(1..=self.days_in_month()).contains(&day) {
            Err(format!("there is no day {day} in month {month} of {year}"))
        } else if hour > 23 || minute > 59 || second > 59 || nanosecond > 999_999_999 {
            Err(format!("there is no time {hour}:{minute:02}:{second:02}"))
        } else if offset.is_some_and(|offset| offset.unsigned_abs() >= DAY.unsigned_abs()) {
            Err("its offset from UTC is a day or more".to_owned())
        } else {
            Ok(self)
        }
    }

    pub(super) fn days_in_month(self) -> u8 {
        match self.month {
            2 => 28 + u8::from(self.year % 4 == 0 && (self.year % 100 != 0 || self.year % 400 == 0)),
            4 | 6 | 9 | 11 => 30,
            _ => 31,
        }
    }

    /// Sunday is 0.
    pub(crate) fn weekday(self) -> usize {
        let years = self.year - 1;
        let in_months: i32 = (1..self.month).map(|month| i32::from(Self { month, ..self }.days_in_month())).sum();
        // The first day of the year 1 was a Monday.
        (years * 365 + years / 4 - years / 100 + years / 400 + in_months + i32::from(self.day)).rem_euclid(7) as usize
    }

    pub(super) fn at_midnight(self) -> Self {
        Self { hour: 0, minute: 0, second: 0, nanosecond: 0, ..self }
    }

    /// The same moment at another offset. Without an offset of its own it stays as it is.
    pub(super) fn at_offset(self, offset: i32) -> Self {
        let Some(own) = self.offset else { return self };
        let time = i32::from(self.hour) * 3600 + i32::from(self.minute) * 60 + i32::from(self.second) + offset - own;
        let (days, time) = (time.div_euclid(DAY), time.rem_euclid(DAY));
        let date = (0..days.abs()).fold(self, |date, _| if days > 0 { date.tomorrow() } else { date.yesterday() });
        let (hour, minute, second) = ((time / 3600) as u8, (time / 60 % 60) as u8, (time % 60) as u8);
        Self { hour, minute, second, offset: Some(offset), ..date }
    }

    fn tomorrow(self) -> Self {
        match self {
            _ if self.day < self.days_in_month() => Self { day: self.day + 1, ..self },
            Self { month: 12, .. } => Self { year: self.year + 1, month: 1, day: 1, ..self },
            _ => Self { month: self.month + 1, day: 1, ..self },
        }
    }

    fn yesterday(self) -> Self {
        let month = match self {
            Self { day: 2.., .. } => return Self { day: self.day - 1, ..self },
            Self { month: 1, .. } => Self { year: self.year - 1, month: 12, ..self },
            _ => Self { month: self.month - 1, ..self },
        };
        Self { day: month.days_in_month(), ..month }
    }
}
