//! WPF's spelling of it all.

use dprop::xaml::{Loader, ValidationRule};

use crate::support::*;

fn loader() -> Loader {
    let even = ValidationRule::new(|stock: &i32| if stock % 2 == 0 { Ok(()) } else { Err("Must be even") });
    let filled = ValidationRule::new(|text: &String| if text.is_empty() { Err("Fill this in") } else { Ok(()) });
    Loader::new().constant("EvenRule", even).constant("FilledRule", filled)
}

fn load(person: &Rc<Person>, xaml: &str) -> Field {
    let field: Field = loader().load(xaml).unwrap();
    field.set_data_context(person.clone());
    field
}

fn with_rules(binding: &str, rules: &str) -> String {
    let rules = format!("<Binding.ValidationRules>{rules}</Binding.ValidationRules>");
    format!("<Field><Field.Text><Binding {binding}>{rules}</Binding></Field.Text></Field>")
}

#[test]
fn a_trigger_shows_the_first_error() {
    for first in ["[0].", "/", ".CurrentItem."] {
        let xaml = format!(
            r#"<Field Text="{{Binding Name, ValidatesOnDataErrors=True}}"><Field.Style><Style TargetType="Field">
                 <Style.Triggers><Trigger Property="Validation.HasError" Value="True">
                   <Setter Property="Label"
                           Value="{{Binding (Validation.Errors){first}ErrorContent, RelativeSource={{RelativeSource Self}}}}"/>
                 </Trigger></Style.Triggers>
               </Style></Field.Style></Field>"#
        );
        let raised = diagnostics_of(|| {
            let field = load(&Person::called(""), &xaml);
            assert_eq!(field.label(), "Required");
            field.set_text("Ada");
            assert_eq!(field.label(), "");
        });
        assert_eq!(raised, []);
    }
}

#[test]
fn only_those_who_ask_for_data_errors_get_them() {
    let shows = |flag| {
        Validation::get_has_error(&load(&Person::called(""), &format!("<Field Text='{{Binding Name, {flag}}}'/>")))
    };
    assert!(shows("ValidatesOnNotifyDataErrors=True"));
    assert!(!shows("ValidatesOnExceptions=True") && !shows("ValidatesOnDataErrors=False"));
    assert_eq!(
        errors(&load(&Person::called(""), &with_rules("Path='Name'", "<DataErrorValidationRule/>"))),
        ["Required"]
    );
}

#[test]
fn a_rule_gets_the_text_or_the_value_as_its_type_says() {
    let person = Person::called("Ada");
    let field = load(&person, &with_rules("Path='Stock' StringFormat='{}{0:D} kg'", "<EvenRule/><FilledRule/>"));
    for (text, error) in [("", "Fill this in"), ("x", "Enter a whole number"), ("3 kg", "Must be even")] {
        field.set_text(text);
        assert_eq!((errors(&field), person.stock()), (vec![error.to_owned()], 0));
    }
    field.set_text("4 kg");
    assert_eq!((errors(&field).len(), person.stock()), (0, 4));
}

#[test]
fn a_rule_may_check_what_the_source_holds() {
    let person = Person::called("");
    let name = load(&person, &with_rules("Path='Name'", "<FilledRule ValidatesOnTargetUpdated='True'/>"));
    assert_eq!(errors(&name), ["Fill this in"]);
    let stock = load(&person, &with_rules("Path='Stock'", "<EvenRule ValidationStep='UpdatedValue'/>"));
    stock.set_text("3");
    assert_eq!((errors(&stock), person.stock()), (vec!["Must be even".to_owned()], 3));
}

#[test]
fn a_button_can_follow_its_form() {
    let xaml = "<Field Name='form'>
                  <Field Text='{Binding Name, ValidatesOnDataErrors=True}'/>
                  <Field Name='save' IsEnabled='{Binding (Validation.IsValid), ElementName=form}'/>
                </Field>";
    let person = Person::called("");
    let form = load(&person, xaml);
    let save: Field = form.find_name("save").unwrap();
    assert!(!save.is_enabled());
    person.set_name("Ada".to_owned());
    assert!(save.is_enabled());
}

#[test]
fn a_delay_is_in_milliseconds() {
    let person = Person::called("Ada");
    let xaml = "<Field Text='{Binding Name, Delay=300}' Number='{Binding Price, Mode=TwoWay, Delay=100}'/>";
    let field = load(&person, xaml);
    press(&field, TEXT, "m");
    field.set_number(2.0);
    assert_eq!(person.price(), 0.0);
    advance(299);
    assert_eq!((person.name().as_str(), person.price()), ("Ada", 2.0));
    advance(1);
    assert_eq!(person.name(), "Adam");
}

#[test]
fn mistakes_are_named() {
    let cases = [
        (with_rules("Path='Name'", "<EvenRul/>"), "EvenRule"),
        (with_rules("Path='Name'", "<Field/>"), "ValidationRule"),
        (with_rules("Path='Name'", "<EvenRule ValidationStep='Soon'/>"), "RawProposedValue"),
        ("<Field Text='{Binding Name, Delay=-1}'/>".to_owned(), "Delay"),
        ("<Field Validation.HasError='True'/>".to_owned(), "read-only"),
    ];
    for (xaml, word) in cases {
        let error = loader().load::<Field>(&xaml).unwrap_err().to_string();
        assert!(error.contains(word), "{error}");
    }
}
