use std::time::Duration;

use crate::*;

const LONG: Duration = Duration::new(93_784, 500_000_000);

#[test]
fn formats_print_as_in_dotnet_and_read_back() {
    let cases = [
        ("c", LONG, "1.02:03:04.5000000"),
        ("g", LONG, "1:2:03:04.5"),
        ("G", LONG, "1:02:03:04.5000000"),
        ("", Duration::from_secs(95), "00:01:35"),
        ("g", Duration::from_secs(95), "0:01:35"),
        (r"d' days 'hh\:mm\:ss\.FFF", LONG, "1 days 02:03:04.5"),
        ("hmmssff", Duration::from_millis(3_723_040), "1020304"),
        ("%s", Duration::from_secs(7), "7"),
        ("c", Duration::from_secs(u64::MAX), "213503982334601.07:00:15"),
    ];
    assert_printed(&cases);
    for (format, value, text) in cases {
        assert_eq!(read(format, text), Ok(value), "{format}");
    }
}

#[test]
fn only_the_general_formats_take_the_cultures_separator() {
    let german = |format| Format::new(format).unwrap().print(LONG, &culture("de")).unwrap();
    assert_eq!([german("g"), german("c")], ["1:2:03:04,5", "1.02:03:04.5000000"]);
    assert_eq!(Format::new("g").unwrap().read("1:2:03:04,5", &culture("de")), Ok(LONG));
}

#[test]
fn a_signed_duration_may_be_negative() {
    let (jiff, chrono) = (jiff::SignedDuration::from_millis(-95_500), chrono::TimeDelta::milliseconds(-95_500));
    assert_eq!([print("g", jiff).unwrap(), print(r"m\:ss\.f", chrono).unwrap()], ["-0:01:35.5", "-1:35.5"]);
    assert_eq!((read("g", "-0:01:35.5"), read(r"m\:ss\.f", "-1:35.5")), (Ok(jiff), Ok(chrono)));
    assert_fails(read::<Duration>("c", "-00:01:35"), "out of range");
}

#[test]
fn mistakes_are_named() {
    assert_fails(print("mm:ss", LONG), "put a backslash before ':'");
    assert_fails(print("N", LONG), "no standard format for a duration");
    assert_fails(read::<Duration>(r"mm\:ss", "01:60"), "not written like 23:45");
}
