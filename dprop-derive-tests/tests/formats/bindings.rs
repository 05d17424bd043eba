use std::cell::Cell;
use std::time::Duration;

use dprop::BindingStatus;
use jiff::civil::date;

use crate::*;

/// A field in a window whose context is an order.
fn form<W>(binding: Binding<String, W>) -> (Element, Field, Order) {
    let (window, field, order) = (Element::new(), Field::new(), Order::new());
    window.add_child(&field).unwrap();
    window.set_data_context(&order);
    field.bind(Field::TEXT_PROPERTY, binding).unwrap();
    (window, field, order)
}

fn speak(object: &DependencyObject, name: &str) {
    Culture::set_language(object, Some(culture(name)));
}

#[test]
fn a_binding_follows_the_inherited_culture() {
    let (window, field, order) = form(Binding::path("Price"));
    speak(&window, "de-DE");
    assert_eq!(field.text(), "1234,5");
    field.set_text("1.000,25");
    assert_eq!(order.price(), 1000.25);
    order.set_price(0.5);

    let other = Element::new();
    other.set_data_context(&order);
    field.move_to(&other, None).unwrap();
    assert_eq!(field.text(), "0.5");
}

#[test]
fn a_binding_that_first_had_no_text_to_convert_follows_the_culture_too() {
    let (window, field, order) = form(Binding::path("Count"));
    order.set_count(Some(-1));
    let mut numbers = dprop::NumberSymbols::default();
    numbers.minus = "\u{2212}".into();
    Culture::set_language(&window, Some(Culture::new("typeset", numbers, Default::default()).unwrap()));
    assert_eq!(field.text(), "\u{2212}1");
}

#[test]
fn a_binding_that_converts_no_text_does_not_watch_the_culture() {
    let runs = Rc::new(Cell::new(0));
    let counter = runs.clone();
    let (window, _field, _order) = form(Binding::<String>::path("Note").map(move |note| {
        counter.update(|runs| runs + 1);
        note
    }));
    speak(&window, "de-DE");
    assert_eq!(runs.get(), 1);
}

#[test]
fn a_bindings_own_culture_beats_the_inherited_one() {
    let (window, field, _order) = form(Binding::context(Order::PRICE_PROPERTY).format("N1").culture(culture("de-DE")));
    speak(&window, "en-US");
    assert_eq!(field.text(), "1.234,5");
}

#[test]
fn a_format_goes_back_through_a_converter() {
    let cents =
        Binding::context(Order::PRICE_PROPERTY).convert(|price| (price * 100.0) as i64, |cents| cents as f64 / 100.0);
    let (_window, field, order) = form(cents.format("{0:N0} ¢"));
    assert_eq!(field.text(), "123,450 ¢");
    field.set_text("1,050 ¢");
    assert_eq!(order.price(), 10.5);
}

#[test]
fn text_that_does_not_read_stays_and_never_reaches_the_source() {
    let (_window, field, order) = form(Binding::context(Order::PRICE_PROPERTY).format("F2"));
    let raised = diagnostics_of(|| field.set_text("12x"));
    assert_eq!((field.text(), order.price(), raised.len()), ("12x".to_owned(), 1234.5, 1));
    assert!(raised[0].ends_with(r#"cannot read "12x" as f64: it is not a number"#), "{raised:?}");
}

#[test]
fn long_text_that_does_not_convert_is_abridged() {
    let (_window, field, _order) = form(Binding::path("Price"));
    let raised = diagnostics_of(|| field.set_text("x".repeat(1 << 20)));
    assert!(raised.len() == 1 && raised[0].len() < 1000);
}

#[test]
fn a_bad_format_fails_the_binding() {
    for (format, cause) in [("{0", "braces"), ("X", "only for integers")] {
        let raised = diagnostics_of(|| {
            let (_window, field, _order) =
                form(Binding::context(Order::PRICE_PROPERTY).format(format).fallback("?".into()));
            assert!(matches!(field.binding_status(Field::TEXT_PROPERTY), Some(BindingStatus::Failed(_))));
            assert_eq!(field.text(), "?");
        });
        assert!(raised.len() == 1 && raised[0].contains(cause), "{raised:?}");
    }
}

#[test]
fn a_member_is_shown_once_its_type_is_known() {
    #[derive(Clone, dprop::Bindable)]
    struct Cents(i64);

    impl std::fmt::Display for Cents {
        fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
            write!(f, "{}.{:02}", self.0 / 100, self.0 % 100)
        }
    }

    let (window, field, _order) = form(Binding::<Cents>::path("").format("N1").fallback(String::new()));
    window.set_data_context(DataContext::new(Cents(123_456)));
    assert_eq!(field.text(), "1,234.6");

    field.bind(Field::TEXT_PROPERTY, Binding::path("")).unwrap();
    let raised = diagnostics_of(|| window.set_data_context(DataContext::new(std::net::Ipv4Addr::BROADCAST)));
    assert!(raised[0].ends_with("for Ipv4Addr; if the type has one, make it known with `#[derive(Bindable)]`"));
}

#[test]
fn editing_keeps_the_parts_that_the_format_does_not_show() {
    let edited = |format, text| {
        let (window, field, order) = form(Binding::context(Order::DUE_PROPERTY).format(format));
        speak(&window, "en-US");
        field.set_text(text);
        order.due()
    };
    assert_eq!(edited("d", "4/1/1991"), date(1991, 4, 1).at(14, 5, 0, 0));
    assert_eq!(edited("h:mm", "3:10"), date(1990, 3, 9).at(15, 10, 0, 0));
    assert_eq!(edited("D", "Friday, March 10, 1990"), date(1990, 3, 10).at(14, 5, 0, 0));
    assert_eq!(edited("g", "3/10/1990"), date(1990, 3, 10).at(0, 0, 0, 0));

    let (_window, field, order) = form(Binding::context(Order::WAIT_PROPERTY).format(r"mm\:ss"));
    order.set_wait(Duration::from_secs(3695));
    field.set_text("02:00");
    assert_eq!(order.wait(), Duration::from_secs(3720));
}

#[test]
fn a_date_with_no_format_uses_display_until_there_is_a_culture() {
    let (window, field, order) = form(Binding::path("Due"));
    assert_eq!(field.text(), "1990-03-09T14:05:00");
    speak(&window, "de-DE");
    assert_eq!(field.text(), "09.03.1990 14:05:00");
    field.set_text("1.2.2003 4:05");
    assert_eq!(order.due(), date(2003, 2, 1).at(4, 5, 0, 0));
}
