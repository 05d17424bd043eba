//! Values that arrive as text or without their type.

use std::time::Duration;

use dprop::Value;

use crate::support::*;

#[dependency_object(extends = Element)]
struct Timer {
    #[property]
    period: Duration,
    #[property]
    limit: Option<u32>,
    #[property]
    is_running: bool,
    #[property]
    rate: f64,
    #[property]
    laps: Option<Vec<f64>>,
    #[property]
    unit: Option<char>,
    #[property(read_only)]
    ticks: u32,
}

#[test]
fn text_is_read_as_markup_reads_it() {
    let timer = Timer::new();
    for (name, text) in
        [("period", "0:1:30"), ("limit", "0x10"), ("is_running", "True"), ("rate", "Auto"), ("laps", "1,2")]
    {
        timer.set_from_text(name, text).unwrap();
    }
    assert_eq!(
        (timer.period(), timer.limit(), timer.laps()),
        (Duration::from_secs(90), Some(16), Some(vec![1.0, 2.0]))
    );
    assert!(timer.is_running() && timer.rate().is_nan());
    assert_eq!(Timer::RATE_PROPERTY.parse(" 1in ").unwrap().get(), Some(96.0));
    assert!(Timer::PERIOD_PROPERTY.parses_text() && Timer::LAPS_PROPERTY.parses_text());
    assert_error(timer.set_from_text("period", "soon"), ErrorKind::Conversion, &["hours:minutes:seconds"]);
}

#[test]
fn from_str_comes_before_markups_way() {
    assert_eq!(Timer::RATE_PROPERTY.parse("1e999").unwrap().get(), Some(f64::INFINITY));
    assert_eq!(Timer::UNIT_PROPERTY.parse(" ").unwrap().get(), Some(Some(' ')));
    assert_eq!(Timer::LAPS_PROPERTY.parse("").unwrap().get(), Some(None::<Vec<f64>>));
}

#[test]
fn long_text_is_abridged_in_an_error() {
    assert!(Timer::RATE_PROPERTY.parse(&"x".repeat(1 << 20)).unwrap_err().to_string().len() < 1000);
}

#[test]
fn empty_text_is_none() {
    let limit = |text| Timer::LIMIT_PROPERTY.parse(text).map(|value| value.get::<Option<u32>>().unwrap());
    assert_eq!((limit("3"), limit("")), (Ok(Some(3)), Ok(None)));
    assert!(limit("x").unwrap_err().to_string().starts_with(r#"Timer.limit: cannot read "x" as Option<u32>"#));
}

#[test]
fn an_untyped_setter_is_checked_for_type_and_access() {
    let set = |property: dprop::AnyProperty, value| Style::builder().set_any(property, &value);
    assert_eq!(set(*Timer::LIMIT_PROPERTY, Value::new(3.0)).unwrap_err().kind(), ErrorKind::WrongType);
    assert_eq!(set(*Timer::TICKS_PROPERTY, Value::new(3_u32)).unwrap_err().kind(), ErrorKind::ReadOnly);

    let timer = Timer::new();
    timer.set_style(Some(set(*Timer::LIMIT_PROPERTY, Value::new(3_u32)).unwrap().build().unwrap()));
    assert_eq!(timer.limit(), Some(3));
}
