use std::time::Duration;

use super::from_xaml::FromXaml;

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
    let parts: Vec<_> = text.splitn(5, ':').collect();
    match (parts[0].split_once('.'), &parts[..]) {
        (None, &[day]) => sum(day, "0", "0", "0"),
        (None, &[hours, minutes]) => sum("0", hours, minutes, "0"),
        (None, &[first, second, third]) => sum("0", first, second, third).or_else(|| sum(first, second, third, "0")),
        (None, &[day, hours, minutes, seconds]) | (Some((day, hours)), &[_, minutes, seconds]) => {
            sum(day, hours, minutes, seconds)
        }
        (Some((day, hours)), &[_, minutes]) => sum(day, hours, minutes, "0"),
        _ => None,
    }
}

fn sum(day: &str, hours: &str, minutes: &str, seconds: &str) -> Option<Duration> {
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
