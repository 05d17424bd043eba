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
    #[property(read_only)]
    ticks: u32,
}

#[test]
fn markups_way_of_writing_standard_types_stays_in_markup() {
    let timer = Timer::new();
    assert_eq!(timer.set_from_text("period", "30").unwrap_err().kind(), ErrorKind::Conversion);
    assert!(!Timer::PERIOD_PROPERTY.parses_text() && Timer::LIMIT_PROPERTY.parses_text());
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
