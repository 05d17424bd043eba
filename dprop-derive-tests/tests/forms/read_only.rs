//! Sending a read-only property to a source.

use dprop::xaml::Loader;

use crate::support::*;

#[test]
fn each_value_goes_to_each_source_until_the_subscription_ends() {
    let (first, second, field) = (Person::called("Ada"), Person::called("Bob"), Field::new());
    field.measure(1.0);
    let sending = field.bind_to_source(Field::MEASURED_PROPERTY, Binding::path("Price")).unwrap();
    field.set_data_context(first.clone());
    assert_eq!(first.price(), 1.0);
    field.measure(2.0);
    field.set_data_context(second.clone());
    second.set_price(second.price() + 1.0);
    assert_eq!([first.price(), second.price(), field.measured()], [2.0, 3.0, 2.0]);
    drop(sending);
    field.measure(4.0);
    assert_eq!(second.price(), 3.0);
}

#[test]
fn a_refusal_is_a_diagnostic_and_leaves_the_property_alone() {
    let (person, field) = (Person::called("Ada"), Field::new());
    field.set_data_context(person.clone());
    field.bind_to_source(Field::MEASURED_PROPERTY, Binding::path("Stock")).unwrap().detach();
    assert_eq!(diagnostics_of(|| field.measure(-1.0)), [ErrorKind::Source]);
    assert_eq!((field.measured(), person.stock()), (-1.0, 0));
    let misspelt = || drop(field.bind_to_source(Field::MEASURED_PROPERTY, Binding::path("Stok")));
    assert_eq!(diagnostics_of(misspelt), [ErrorKind::NotFound]);
    let two_way = field.bind_to_source(Field::MEASURED_PROPERTY, Binding::path("Stock").two_way());
    assert_eq!(two_way.unwrap_err().kind(), ErrorKind::Argument);
}

#[test]
fn markup_can_do_so_on_an_object_in_a_style_and_on_a_part() {
    let binding = "{Binding Price, Mode=OneWayToSource}";
    let files = [
        format!("<Field Measured='{binding}'/>"),
        format!(
            "<Field><Field.Style><Style TargetType='Field'>
               <Setter Property='Measured' Value='{binding}'/>
             </Style></Field.Style></Field>"
        ),
        format!(
            "<Field><Field.Template><ControlTemplate TargetType='Field'>
               <Field Name='part' Measured='{binding}'/>
             </ControlTemplate></Field.Template></Field>"
        ),
    ];
    for xaml in files {
        let (person, root) = (Person::called("Ada"), Loader::new().load::<Field>(&xaml).unwrap());
        person.set_price(9.0);
        root.set_data_context(person.clone());
        assert_eq!(person.price(), 0.0);
        for size in [2.0, 3.0] {
            root.template_part::<Field>("part").unwrap_or(root.clone()).measure(size);
            assert_eq!(person.price(), size, "{xaml}");
        }
    }
    let error = Loader::new().load::<Field>("<Field Measured='{Binding Price}'/>").unwrap_err();
    assert!(error.to_string().contains("read-only"), "{error}");
}
