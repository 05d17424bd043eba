//! Where errors come from, and where they show.

use std::panic::{AssertUnwindSafe, catch_unwind};

use dprop::BindingStatus;

use crate::support::*;

const NONE: [&str; 0] = [];

fn invalid_field() -> Field {
    bound(&Person::called(""), TEXT, Binding::path("Name").validate())
}

#[test]
fn text_that_does_not_convert_is_an_error_in_plain_words_and_no_diagnostic() {
    let person = Person::called("Ada");
    let cases = [
        ("Stock", "many", "Enter a whole number"),
        ("Stock", "", "Enter a whole number"),
        ("Stock", "3000000000", "Enter a whole number from -2147483648 to 2147483647"),
        ("Price", "1.2.3", "Enter a number"),
    ];
    for (path, text, message) in cases {
        let field = bound(&person, TEXT, Binding::path(path).validate());
        assert_eq!(diagnostics_of(|| field.set_text(text)), []);
        assert_eq!((field.text().as_str(), errors(&field)), (text, vec![message.to_owned()]));
        assert_eq!(Validation::get_errors(&field)[0].property(), TEXT);
        field.set_text("0");
        assert_eq!(errors(&field), NONE);
    }
}

#[test]
fn a_binding_that_does_not_validate_shows_only_a_failed_conversion() {
    let person = Person::called("");
    let [name, stock] = ["Name", "Stock"].map(|path| bound(&person, TEXT, Binding::path(path)));
    assert_eq!(diagnostics_of(|| stock.set_text("many")), [ErrorKind::Conversion]);
    assert_eq!((errors(&name).len(), errors(&stock).len()), (0, 1));
    assert_eq!(stock.try_set_text("-1").unwrap_err().kind(), ErrorKind::Source);
    assert_eq!((stock.text().as_str(), errors(&stock).len()), ("0", 0));
}

#[test]
fn an_error_is_not_among_the_local_values_that_a_program_saves_or_clears() {
    let field = bound(&Person::called("Ada"), TEXT, Binding::path("Stock").validate());
    let before = field.local_values().len();
    field.set_text("many");
    assert_eq!((errors(&field).len(), field.local_values().len()), (1, before));
}

#[test]
fn a_refused_value_stays_on_the_target() {
    let person = Person::called("Ada");
    let field = bound(&person, TEXT, Binding::path("Stock").validate());
    assert_eq!(diagnostics_of(|| field.try_set_text("-1").unwrap()), []);
    assert_eq!((field.text().as_str(), person.stock()), ("-1", 0));
    assert_eq!(errors(&field), ["Cannot be negative"]);
    assert!(matches!(field.binding_status(TEXT), Some(BindingStatus::Failed(_))) && field.update_source(TEXT).is_err());
    person.set_stock(3);
    assert_eq!((field.text().as_str(), errors(&field).len()), ("3", 0));
}

#[test]
fn a_propertys_validator_and_a_converter_give_errors_too() {
    let field = Field::new();
    field.bind(TEXT, Binding::itself(Field::PERCENT_PROPERTY).format("D").validate()).unwrap();
    let picky = Binding::itself(LABEL).try_convert(Ok::<_, String>, |_| Err("Not today"));
    field.bind(INPUT, picky.validate()).unwrap();
    field.set_text("101");
    field.set_input("x");
    field.notify_focus_lost();
    assert_eq!((field.text().as_str(), field.percent()), ("101", 0));
    assert_eq!(errors(&field), ["This value is not allowed", "Not today"]);
}

#[test]
fn each_rule_sees_the_value_at_its_own_place() {
    let person = Person::called("Ada");
    let even = |stock: &i32| if stock % 2 == 0 { Ok(()) } else { Err("Must be even") };
    let short = |text: &String| if text.len() < 3 { Ok(()) } else { Err("Too long") };
    let field = bound(&person, TEXT, Binding::path("Stock").rule(even).format("D").rule(short));
    for (text, error, stock) in [("3", Some("Must be even"), 0), ("12", None, 12), ("100", Some("Too long"), 12)] {
        field.set_text(text);
        assert_eq!((errors(&field).first().map(String::as_str), person.stock()), (error, stock));
    }
}

#[test]
fn the_sources_own_errors_are_followed_in_any_mode() {
    let binding = || Binding::path("Friend.Name").validate();
    for binding in [binding().two_way(), binding().one_way(), binding().one_time()] {
        let (person, friend) = (Person::called("Ada"), Person::called(""));
        person.set_friend(Some(friend.clone()));
        let field = bound(&person, TEXT, binding);
        assert_eq!(errors(&field), ["Required"]);
        friend.set_name("Bob".to_owned());
        assert_eq!(errors(&field), NONE);
        person.set_friend(Some(Person::called("")));
        assert_eq!(errors(&field), ["Required"]);
        person.set_friend(None);
        assert_eq!(errors(&field), NONE);
    }
}

#[test]
fn errors_end_with_their_binding() {
    let field = invalid_field();
    field.clear(TEXT);
    assert_eq!(errors(&field), NONE);
    field.set_style(Some(Style::builder().bind(LABEL, Binding::path("Name").validate()).build().unwrap()));
    assert_eq!(errors(&field), ["Required"]);
    field.set_label("hides the binding");
    assert_eq!(errors(&field), NONE);
    field.clear(LABEL);
    assert_eq!(errors(&field), ["Required"]);
    field.set_style(None);
    assert!(errors(&field).is_empty() && Validation::get_is_valid(&field));
}

#[test]
fn a_form_is_valid_while_nothing_below_it_has_an_error() {
    let (form, group, other, save) = (Element::new(), Element::new(), Element::new(), Field::new());
    save.bind(Field::IS_ENABLED_PROPERTY, Binding::to(&form, Validation::IS_VALID_PROPERTY)).unwrap();
    let (send, heard) = std::sync::mpsc::channel();
    save.observe(Field::IS_ENABLED_PROPERTY, move |change| _ = send.send(change.new)).detach();
    let heard = || heard.try_iter().collect::<Vec<_>>();
    let (first, second) = (invalid_field(), invalid_field());
    group.add_child(&first).unwrap();
    form.add_child(&group).unwrap();
    form.add_child(&second).unwrap();
    first.set_text("Ada");
    second.move_to(&group, None).unwrap();
    assert_eq!((heard(), Validation::get_has_error(&form)), (vec![false], false));
    group.move_to(&other, None).unwrap();
    assert_eq!((heard(), Validation::get_is_valid(&other)), (vec![true], false));
    drop(other);
    form.add_child(&group).unwrap();
    group.remove_child(&second);
    assert_eq!(heard(), [false, true]);
}

#[test]
fn a_form_is_valid_again_when_an_invalid_part_is_dropped() {
    let form = Field::new();
    form.set_data_context(Person::called(""));
    let part = Part::of::<Field>().child(Part::of::<Field>().bind(TEXT, Binding::path("Name").validate()));
    form.set_template(Some(ControlTemplate::for_class::<Field>(part).build().unwrap()));
    assert!(!Validation::get_is_valid(&form));
    form.set_template(None);
    assert!(Validation::get_is_valid(&form));
}

#[test]
fn an_error_reaches_the_root_of_a_deep_tree() {
    let field = invalid_field();
    let root = (0..20_000).fold(field.as_object().clone(), |child, _| {
        let parent = DependencyObject::new();
        parent.add_child(&child).unwrap();
        parent
    });
    assert!(!Validation::get_is_valid(&root));
    assert_eq!(diagnostics_of(|| field.set_text("Ada")), []);
    assert!(Validation::get_is_valid(&root));
}

#[test]
fn a_panic_in_a_rule_leaves_the_form_usable() {
    let person = Person::called("Ada");
    let rule = |name: &String| if name == "boom" { panic!("in a rule") } else { Ok::<_, String>(()) };
    let field = bound(&person, TEXT, Binding::path("Name").rule(rule));
    assert!(catch_unwind(AssertUnwindSafe(|| field.set_text("boom"))).is_err());
    assert_eq!([field.text(), person.name()], ["boom", "Ada"]);
    assert_eq!(errors(&field), ["This value could not be checked"]);
    field.set_text("Eve");
    assert_eq!((person.name().as_str(), errors(&field).len()), ("Eve", 0));
}

#[test]
fn an_invalid_field_keeps_nothing_alive() {
    let person = Person::called("");
    let field = bound(&person, TEXT, Binding::path("Stock").validate());
    field.set_text("many");
    let weak = field.downgrade();
    drop(field);
    assert!(weak.upgrade().is_none() && Rc::strong_count(&person) == 1);
}

#[test]
fn the_inputs_of_a_combination_show_their_errors() {
    let (name, stock) = (|| Binding::<String>::path("Name"), || Binding::<i32>::path("Stock").one_time());
    let join = |(name, stock)| format!("{name} {stock}");
    let outer = Binding::combine((name(), stock()), join).validate();
    for binding in [outer, Binding::combine((name().validate(), stock()), join)] {
        let person = Person::called("");
        let field = bound(&person, LABEL, binding);
        assert_eq!(errors(&field), ["Required"]);
        person.set_name("Ada".to_owned());
        assert_eq!(errors(&field), NONE);
    }
}

#[test]
fn a_source_that_announces_nothing_is_asked_for_its_errors_after_a_write() {
    #[derive(Default)]
    struct Quiet(Cell<u8>, Notifier);

    impl BindingSource for Quiet {
        fn members(&self) -> &[&str] {
            &["count"]
        }
        fn get(&self, _: &str) -> dprop::Value {
            dprop::Value::new(self.0.get())
        }
        fn set(&self, _: &str, value: dprop::Value) -> Result<(), String> {
            self.0.set(value.get().ok_or("no count")?);
            Ok(())
        }
        fn errors_of(&self, _: &str) -> Vec<String> {
            vec!["Wrong".to_owned(); self.0.get().into()]
        }
        fn notifier(&self) -> &Notifier {
            &self.1
        }
    }

    let field = Field::new();
    field.set_data_context(Rc::new(Quiet::default()));
    field.bind(TEXT, Binding::path("Count").validate()).unwrap();
    field.set_text("2");
    assert_eq!(errors(&field), ["Wrong"; 2]);
}

#[test]
fn a_read_only_member_is_the_programs_mistake_and_not_the_users() {
    #[derive(Default, BindingSource)]
    struct Ticket {
        id: u32,
        notifier: Notifier,
    }
    let field = Field::new();
    field.set_data_context(Rc::new(Ticket::default()));
    field.bind(TEXT, Binding::path("Id").validate()).unwrap();
    let refusal = field.try_set(TEXT, "7".to_owned()).unwrap_err();
    assert!(refusal.kind() == ErrorKind::Source && refusal.to_string().contains("`id` is read-only"), "{refusal}");
    assert_eq!((field.text().as_str(), errors(&field).len()), ("0", 0));
}
