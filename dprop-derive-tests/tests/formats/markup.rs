use dprop::xaml::{Converter, Loader};

use crate::*;

/// A field with these attributes, whose context is an order.
fn field(attributes: &str) -> (Field, Order) {
    let double = Converter::new(|value: f64, _| Ok(value * 2.0)).back(|value: f64, _| Ok(value / 2.0));
    let markup = format!("<Field xmlns:x='http://schemas.microsoft.com/winfx/2006/xaml' {attributes}/>");
    let (field, order) = (Loader::new().constant("My.Double", double).load::<Field>(markup).unwrap(), Order::new());
    field.set_data_context(&order);
    (field, order)
}

#[test]
fn typed_text_is_read_by_the_format() {
    let cases =
        [("X", "11", Some(17)), ("N0", "", None), ("{}#{0:D3}!", "#007!", Some(7)), ("{}{0} kg", "5 kg", Some(5))];
    for (format, text, count) in cases {
        let (field, order) = field(&format!("Text='{{Binding Count, StringFormat={format}}}'"));
        order.set_count(Some(1));
        field.set_text(text);
        assert_eq!(order.count(), count, "{format}");
    }
}

#[test]
fn text_around_a_text_is_taken_off_again() {
    let (field, order) = field("Text='{Binding Note, StringFormat=Note: {0}.}'");
    field.set_text("Note: soon.");
    assert_eq!(order.note(), "soon");
}

#[test]
fn the_culture_comes_from_the_binding_or_else_the_element() {
    let text = |attributes| field(attributes).0.text();
    assert_eq!(text("xml:lang='de-DE' Text='{Binding Price}'"), "1234,5");
    assert_eq!(text("Culture.Language='de-DE' Text='{Binding Due, StringFormat=MMMM}'"), "März");
    assert_eq!(text("xml:lang='de-DE' Text='{Binding Price, StringFormat=C, ConverterCulture=en-US}'"), "$1,234.50");
    assert_eq!(
        text("xml:lang='de' Text='{Binding Price, ConverterCulture={x:Static CultureInfo.InvariantCulture}}'"),
        "1234.5"
    );
}

#[test]
fn a_part_of_a_template_may_have_a_language() {
    let template = "<DataTemplate><Field xml:lang='de-DE' Text='{Binding Mode=OneWay}'/></DataTemplate>";
    let row = Loader::new().load::<DataTemplate>(template).unwrap().present(DataContext::new(1.5)).unwrap();
    assert_eq!(row.template_root().unwrap().downcast::<Field>().unwrap().text(), "1,5");
}

#[test]
fn a_sources_text_is_read_in_the_culture() {
    let (field, order) = field("xml:lang='de-DE' Size='{Binding Note, FallbackValue=0.5}'");
    order.set_note("1.234,5");
    assert_eq!(field.size(), 1234.5);
    Culture::set_language(&field, Some(Culture::en_us()));
    assert_eq!(field.size(), 0.5);
}

#[test]
fn a_converter_gets_text_that_the_culture_and_format_have_read() {
    for (format, text) in [("", "2,5"), (", StringFormat=C", "2,50 €")] {
        let (field, order) =
            field(&format!("xml:lang='de-DE' Text='{{Binding Price, Converter={{x:Static My.Double}}{format}}}'"));
        field.set_text(text);
        assert_eq!(order.price(), 1.25);
    }
}

#[test]
fn what_has_no_effect_raises_a_diagnostic() {
    let raised =
        diagnostics_of(|| assert_eq!(field("xml:lang='xx' Size='{Binding Price, StringFormat=F0}'").0.size(), 1234.5));
    assert!(matches!(&raised[..], [a, b] if a.contains("no culture \"xx\"") && b.contains("holds text")), "{raised:?}");
}

#[test]
fn an_unknown_converter_culture_is_refused() {
    let error = Loader::new().load::<Field>("<Field Text='{Binding ConverterCulture=xx}'/>").unwrap_err();
    assert!(error.cause().contains("no culture \"xx\""), "{error}");
}
