//! Whatever a numeric format prints is read back, within its precision.

use std::fmt::Debug;

use dprop::{Culture, DateSymbols, Format, NumberSymbols};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngAlgorithm, TestRng, TestRunner};

use crate::culture;

/// How far the value that is read may be from the one that was printed.
#[derive(Clone, Copy)]
enum Precision {
    /// Half a unit in this decimal place.
    Decimals(i32),
    Significant(i32),
}

use Precision::{Decimals, Significant};

const FORMATS: [(&str, Precision); 34] = [
    ("", Significant(99)),
    ("G", Significant(99)),
    ("R", Significant(99)),
    ("G17", Significant(17)),
    ("g4", Significant(4)),
    ("E", Significant(7)),
    ("e2", Significant(3)),
    ("F", Decimals(2)),
    ("F0", Decimals(0)),
    ("N", Decimals(2)),
    ("N5", Decimals(5)),
    ("C", Decimals(0)),
    ("C3", Decimals(3)),
    ("P", Decimals(4)),
    ("P0", Decimals(2)),
    ("D6", Decimals(0)),
    ("#", Decimals(0)),
    ("#.##", Decimals(2)),
    ("000.0##", Decimals(3)),
    ("#,##0.00 €", Decimals(2)),
    ("0.0%", Decimals(3)),
    ("0.0‰", Decimals(4)),
    ("0.0 '%'", Decimals(1)),
    ("#,0,", Decimals(-3)),
    ("0,,.0 M", Decimals(-5)),
    ("0.00E+00", Significant(3)),
    ("##0.0e-0 m", Significant(4)),
    ("+0.0;-0.0;zero", Decimals(1)),
    ("#,##0.00;(#,##0.00)", Decimals(2)),
    ("0 up;0.0 down", Decimals(0)),
    ("(000) 000-0000", Decimals(0)),
    ("No. 0", Decimals(0)),
    ("Total: {0,12:N1} kg", Decimals(1)),
    ("{0:F3} (about {0:F0})", Decimals(3)),
];

fn cultures() -> Vec<Option<Culture>> {
    let mut odd = NumberSymbols::default();
    (odd.decimal_separator, odd.group_separator, odd.minus) = ("·".into(), "_".into(), "\u{2212}".into());
    (odd.group_sizes, odd.currency, odd.negative_currency_pattern) = (vec![2, 4, 0], "kr.".into(), "n$-".into());
    let named = ["", "en-US", "de-DE", "fr-FR", "de-CH", "en-IN", "ja-JP", "nl-NL", "ps-AF"].map(culture);
    named
        .into_iter()
        .chain([Culture::new("odd", odd, DateSymbols::default()).unwrap()])
        .map(Some)
        .chain([None])
        .collect()
}

/// Runs `check` on 40 values, the same each time, with each format in each culture.
fn for_all<T: Clone + Debug + 'static>(
    values: impl Strategy<Value = T>,
    formats: &[(&str, Precision)],
    check: impl Fn(T, T, Precision) -> bool,
) {
    let config = Config { cases: 40, failure_persistence: None, ..Config::default() };
    let mut runner = TestRunner::new_with_rng(config, TestRng::from_seed(RngAlgorithm::ChaCha, &[13; 32]));
    let formats: Vec<_> = formats.iter().map(|&(text, precision)| (Format::new(text).unwrap(), precision)).collect();
    let cultures = cultures();
    let outcome = runner.run(&values, |value| {
        for ((format, precision), culture) in
            formats.iter().flat_map(|it| cultures.iter().map(move |culture| (it, culture)))
        {
            let text = format.print(value.clone(), culture).unwrap();
            let read = format.read::<T>(&text, culture);
            let is_near = read.clone().is_ok_and(|read| check(value.clone(), read, *precision));
            prop_assert!(is_near, "{format:?} in {culture:?} printed {text:?}, and read {read:?}");
        }
        Ok(())
    });
    outcome.unwrap();
}

/// `epsilon` is the type's own precision, which matters only if the format rounds.
fn is_near(value: f64, read: f64, precision: Precision, epsilon: f64) -> bool {
    let allowed = match precision {
        Significant(17..) => 0.0,
        Significant(digits) => value.abs() * (5.0 * 10_f64.powi(-digits) + epsilon),
        Decimals(decimals) => 0.5 * 10_f64.powi(-decimals) * (1.0 + 4.0 * epsilon) + value.abs() * epsilon,
    };
    value == read || (value - read).abs() <= allowed || (value.is_nan() && read.is_nan())
}

#[test]
fn an_f64_is_read_back() {
    let edges = proptest::sample::select(&[0.0, 0.5, -0.005, f64::MAX, f64::MIN, f64::NAN, f64::NEG_INFINITY][..]);
    let check = |value, read, precision| is_near(value, read, precision, f64::EPSILON);
    for_all(prop_oneof![-2.0..2.0, -1e7..1e7], &FORMATS, check);
    for_all(prop_oneof![edges, proptest::num::f64::NORMAL], &FORMATS, check);
}

#[test]
fn an_f32_is_read_back() {
    for_all(prop_oneof![-1e4_f32..1e4, proptest::num::f32::NORMAL], &FORMATS, |value, read, precision| {
        is_near(value.into(), read.into(), precision, f32::EPSILON.into())
    });
}

#[test]
fn an_integer_is_read_back() {
    for_all(
        prop_oneof![-2000..2000, any::<i32>(), Just(i32::MAX), Just(i32::MIN)],
        &FORMATS,
        |value: i32, read, precision| is_near(value.into(), read.into(), precision, 0.0),
    );
}

#[test]
fn integers_of_every_width_are_read_back_exactly() {
    let formats = ["X", "x20", "B", "D", "N0", "C", "P", "G", "#,#"].map(|format| (format, Decimals(0)));
    for_all(any::<i8>(), &formats, |value, read, _| value == read);
    for_all(any::<u16>(), &formats, |value, read, _| value == read);
    for_all(any::<i64>(), &formats, |value, read, _| value == read);
    for_all(any::<u64>(), &formats, |value, read, _| value == read);
    for_all(any::<i128>(), &formats, |value, read, _| value == read);
}

#[test]
fn no_format_or_text_causes_a_panic() {
    let config = Config { cases: 5000, failure_persistence: None, ..Config::default() };
    let mut runner = TestRunner::new_with_rng(config, TestRng::from_seed(RngAlgorithm::ChaCha, &[14; 32]));
    let letters: Vec<_> = "000##..,;%‰E+-e'\\ dMyHhmsfFtzK:/é19{}".chars().collect();
    let text =
        || proptest::collection::vec(proptest::sample::select(letters.clone()), 0..8).prop_map(String::from_iter);
    let (german, date) = (culture("de-DE"), jiff::civil::date(2024, 2, 29).at(23, 59, 0, 1));
    let outcome = runner.run(&(text(), text(), -1e4..1e4), |(format, text, number)| {
        let Ok(format) = Format::new(&format) else { return Ok(()) };
        let wait = jiff::SignedDuration::from_secs_f64(number);
        let printed = [format.print(number, &german), format.print(date, &german), format.print(wait, &german)];
        for text in printed.into_iter().flatten().chain([text]) {
            let errors = [
                format.read::<i16>(&text, &german).err(),
                format.read::<jiff::civil::DateTime>(&text, &german).err(),
                format.read::<jiff::SignedDuration>(&text, &german).err(),
            ];
            prop_assert!(errors.iter().flatten().all(|error| error.kind() == dprop::ErrorKind::Conversion));
        }
        Ok(())
    });
    outcome.unwrap();
}
