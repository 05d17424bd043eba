use std::time::Duration;

use super::from_xaml::FromXaml;

/// `hours:minutes:seconds`, as in `0:0:0.3`. `days.` may come first and the seconds may be left out. As in .NET, a bare
/// number counts days.
impl FromXaml for Duration {
    const __IS_STANDARD: bool = true;

    fn from_xaml(text: &str) -> Result<Self, String> {
        time_span(text.trim()).ok_or_else(|| "expected hours:minutes:seconds, such as 0:0:0.3".to_owned())
    }
}

fn time_span(text: &str) -> Option<Duration> {
    let Some((first, rest)) = text.split_once(':') else { return Some(Duration::from_secs(days(text)?)) };
    let (day, hours) = first.split_once('.').unwrap_or(("0", first));
    let (minutes, seconds) = rest.split_once(':').unwrap_or((rest, "0"));
    let (seconds, fraction) = match seconds.split_once('.') {
        Some(("", fraction)) => ("0", fraction),
        split => split.unwrap_or((seconds, "0")),
    };
    let whole = days(day)? + below(24, hours)? * 3600 + below(60, minutes)? * 60 + below(60, seconds)?;
    let nanos = fraction.bytes().chain(std::iter::repeat(b'0')).take(9);
    is_digits(fraction).then(|| Duration::new(whole, nanos.fold(0, |sum, digit| sum * 10 + u32::from(digit - b'0'))))
}

/// In seconds. The bound is that of .NET's `TimeSpan`.
fn days(text: &str) -> Option<u64> {
    Some(below(10_675_200, text)? * 86_400)
}

fn below(bound: u64, text: &str) -> Option<u64> {
    text.parse().ok().filter(|&number| number < bound && is_digits(text))
}

fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}
