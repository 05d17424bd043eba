use jiff::civil::{Date, DateTime, Time, date, time};
use jiff::tz::TimeZone;
use jiff::{Timestamp, ZonedDateTime};

use crate::*;

const BORN: DateTime = date(1990, 3, 9).at(14, 5, 7, 120_000_000);

#[test]
fn standard_formats_print_as_in_dotnet() {
    let cases = [
        ("", "3/9/1990 2:05:07 PM"),
        ("f", "Friday, March 9, 1990 2:05 PM"),
        ("F", "Friday, March 9, 1990 2:05:07 PM"),
        ("g", "3/9/1990 2:05 PM"),
        ("M", "March 9"),
        ("O", "1990-03-09T14:05:07.1200000"),
        ("R", "Fri, 09 Mar 1990 14:05:07 GMT"),
        ("s", "1990-03-09T14:05:07"),
        ("u", "1990-03-09 14:05:07Z"),
        ("Y", "March 1990"),
    ];
    assert_printed(&cases.map(|(format, text)| (format, BORN, text)));
}

#[test]
fn custom_formats_print_as_in_dotnet() {
    let cases = [
        ("ddd d MMM yy", "Fri 9 Mar 90"),
        ("hh:mm t", "02:05 P"),
        ("%d", "9"),
        ("ss.fff ss.FFF", "07.120 07.12"),
        (r"yyyyy g 'at' H\h", "01990 A.D. at 14h"),
    ];
    assert_printed(&cases.map(|(format, text)| (format, BORN, text)));
    assert_printed(&[("ss.FFF", time(0, 0, 7, 0), "07"), ("", time(0, 30, 0, 0), "12:30:00 AM")]);
}

#[test]
fn every_day_of_a_leap_year_is_read_back_in_each_whole_format() {
    let cultures = ["", "en-US", "de-DE", "ru-RU", "ja-JP"].map(culture);
    let formats = ["G", "F", "O", "R", "s", "u", "yyyyMMddHmmss", "{0:d} at {0:T}"].map(|it| Format::new(it).unwrap());
    for (day, index) in date(2024, 1, 1).series(jiff::Span::new().days(1)).take(366).zip(0_usize..) {
        let (value, culture) = (day.at((index % 24) as i8, 7, 59, 0), &cultures[index % cultures.len()]);
        assert!(print("ddd", day).unwrap() == format!("{:?}", day.weekday())[..3]);
        for format in &formats {
            let text = format.print(value, culture).unwrap();
            assert_eq!(format.read(&text, culture), Ok(value), "{text} by {format} in {culture}");
        }
    }
}

#[test]
fn a_date_may_be_typed_in_another_usual_way() {
    for text in ["03/09/90", "1990-03-09", "friday,march 9,1990", "9 Mar 1990", "March 9, 1990"] {
        assert_eq!(read("d", text), Ok(date(1990, 3, 9)), "{text}");
    }
    for text in ["14:00", "2 pm", "2:00:00PM"] {
        assert_eq!(read("t", text), Ok(time(14, 0, 0, 0)), "{text}");
    }
    assert_eq!(read("G", "3/9/49"), Ok(date(2049, 3, 9).at(0, 0, 0, 0)));
}

#[test]
fn a_date_that_does_not_exist_is_refused() {
    assert_fails(read::<Date>("d", "2/29/2023"), "no day 29 in month 2 of 2023");
    assert_fails(read::<Date>("d", "13/1/2023"), "no day 1 in month 13");
    assert_fails(read::<Date>("D", "Sunday, March 9, 1990"), "is a Friday");
    assert_fails(read::<Date>("d", "soon"), "not written like 12/31/2001");
    assert_fails(read::<Time>("t", "25:00"), "no time 25:00:00");
}

#[test]
fn a_format_that_does_not_suit_a_date_is_an_error() {
    assert_fails(print("C", BORN), "no standard format for a date");
    assert_fails(print("N2", BORN), "for numbers");
    assert_fails(print("#,##0.00", BORN), "for numbers");
    assert_fails(print("zzz", BORN), "no offset");
    assert_fails(print("d", date(-5, 1, 1)), "not between 1 and 9999");
}

#[test]
fn an_offset_is_shown_and_read() {
    let moment: Timestamp = read("O", "2000-01-01T00:30:00.0000000+01:00").unwrap();
    assert_eq!(print("O", moment).unwrap(), "1999-12-31T23:30:00.0000000Z");
    let zoned: ZonedDateTime = read("yyyy-MM-dd HH:mm zzz", "1999-12-31 20:00 -05:30").unwrap();
    assert_printed(&[("u", zoned.clone(), "2000-01-01 01:30:00Z"), ("z zz K", zoned, "-5 -05 -05:30")]);
}

#[test]
fn a_zoned_time_keeps_its_zone_when_it_is_edited() {
    use dprop::{DateLike, DateParts};
    let zone = TimeZone::posix("CET-1CEST,M3.5.0,M10.5.0/3").unwrap();
    let winter = zone.to_zoned_datetime(date(2024, 1, 1).at(12, 0, 0, 0)).unwrap();
    let summer = winter.with_parts(DateParts { month: 7, ..winter.to_parts() }).unwrap();
    assert_eq!(print("MM HH zzz", summer).unwrap(), "07 12 +02:00");
}

#[test]
fn chronos_types_go_both_ways() {
    use chrono::{DateTime, FixedOffset, NaiveDate, NaiveTime, Utc};
    let day = NaiveDate::from_ymd_opt(1990, 3, 9).unwrap();
    assert_eq!((print("", day).unwrap(), read("D", "Friday, March 9, 1990")), ("3/9/1990".to_owned(), Ok(day)));
    assert_eq!(read("t", "2:05 PM").ok(), NaiveTime::from_hms_opt(14, 5, 0));
    assert_eq!(read("g", "3/9/1990 2:05 PM").ok(), day.and_hms_opt(14, 5, 0));
    let text = "1990-03-09T14:05:00.5000000+02:00";
    assert_eq!(print("O", read::<DateTime<FixedOffset>>("O", text).unwrap()).unwrap(), text);
    assert_eq!(print("T", read::<DateTime<Utc>>("O", text).unwrap()).unwrap(), "12:05:00 PM");
}
