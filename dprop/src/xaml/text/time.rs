use std::time::Duration;

use super::from_xaml::FromXaml;
use crate::framework::format::read_time_span;

/// `hours:minutes:seconds`, as in `0:0:0.3`. `days.` or `days:` may come first and the seconds may be left out. As in
/// .NET, a bare number counts days, and so does the first of three if it is above 23.
impl FromXaml for Duration {
    const __IS_STANDARD: bool = true;

    fn from_xaml(text: &str) -> Result<Self, String> {
        let text = text.trim();
        match time_span(text.strip_prefix('-').unwrap_or(text)) {
            Some(time) if text.starts_with('-') && !time.is_zero() => Err("a time cannot be negative".to_owned()),
            time => time.ok_or_else(|| "expected hours:minutes:seconds, such as 0:0:0.3".to_owned()),
        }
    }
}

fn time_span(text: &str) -> Option<Duration> {
    const SECOND: u128 = 1_000_000_000;
    /// That of .NET's `TimeSpan`.
    const BOUND: u128 = 10_675_200 * 86_400 * SECOND;
    let nanoseconds = read_time_span(text).filter(|&nanoseconds| nanoseconds < BOUND)?;
    Some(Duration::new((nanoseconds / SECOND) as u64, (nanoseconds % SECOND) as u32))
}
