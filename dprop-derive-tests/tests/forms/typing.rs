//! What was written stays on the target while it means what the source holds.

use dprop::Origin;

use crate::support::*;

#[test]
fn a_number_can_be_typed_key_by_key() {
    for (keys, number) in [("1.5", 1.5), ("1.05", 1.05), ("-0.25", -0.25), (".5", 0.5), ("1e3", 1e3), ("2.50", 2.5)] {
        let (person, object) = (Person::called("Ada"), Field::new());
        let fields = [
            bound(&person, TEXT, Binding::path("Price").validate()),
            bound(&person, TEXT, Binding::<f64>::path("Price").format("F2").validate()),
            bound(&person, TEXT, Binding::path_from(Origin::object(&object), "Number").validate()),
        ];
        for field in fields {
            field.set_text("");
            press(&field, TEXT, keys);
            assert_eq!(field.text(), keys);
        }
        assert_eq!((person.price(), object.number()), (number, number));
    }
}

#[test]
fn a_plain_set_and_the_backspace_key_are_typing_too() {
    let person = Person::called("Ada");
    let field = bound(&person, TEXT, Binding::path("Price"));
    let (send, shown) = std::sync::mpsc::channel();
    field.observe(TEXT, move |change| _ = send.send(change.new.clone())).detach();
    let texts = ["1", "1.", "1.5", "1.", "1.0", "1.07"];
    texts.into_iter().for_each(|text| field.set_text(text));
    assert_eq!((shown.try_iter().collect::<Vec<_>>(), person.price()), (texts.map(String::from).to_vec(), 1.07));
}

#[test]
fn typed_text_is_formatted_on_focus_loss_and_is_not_sent_twice() {
    let person = Person::called("Ada");
    let eager = Binding::<f64>::path("Price").format("F2").update_source(UpdateSource::PropertyChanged);
    let field = bound(&person, INPUT, eager);
    field.set_input("3");
    press(&field, INPUT, ".14159");
    assert_eq!(field.input(), "3.14159");
    field.notify_focus_lost();
    field.notify_focus_lost();
    assert_eq!((field.input().as_str(), person.price()), ("3.14", "3.14159".parse().unwrap()));
}

#[test]
fn typed_text_gives_way_to_any_other_value_in_the_source() {
    let person = Person::called("Ada");
    let field = bound(&person, TEXT, Binding::<f64>::path("Price").format("F1"));
    press(&field, TEXT, "1");
    person.notifier().notify("price");
    assert_eq!(field.text(), "0.01");
    person.set_price(0.02);
    assert_eq!(field.text(), "0.0");
}

#[test]
fn typed_text_gives_way_to_a_source_that_adjusts_it() {
    let (source, field) = (Field::new(), Field::new());
    source.observe_with(NUMBER, |source, change| source.set_number(change.new.min(5.0))).detach();
    field.bind(TEXT, Binding::path_from(Origin::object(&source), "Number")).unwrap();
    press(&field, TEXT, "7");
    assert_eq!(field.text(), "5");
}

#[test]
fn text_that_is_replaced_as_a_whole_is_a_finished_entry() {
    let field = bound(&Person::called("Ada"), TEXT, Binding::path("Stock"));
    field.set_text(" 007");
    assert_eq!(field.text(), "7");
}

#[test]
fn a_narrower_float_does_not_spoil_the_number_that_was_set() {
    let person = Person::called("Ada");
    for binding in [Binding::path("Ratio"), Binding::<f32>::path("Ratio").convert(f64::from, |wide| wide as f32)] {
        let field = bound(&person, NUMBER, binding.two_way());
        field.set_number(0.3);
        field.notify_focus_lost();
        assert_eq!((field.number(), person.ratio()), (0.3, 0.3));
        person.set_ratio(0.5);
        assert_eq!(field.number(), 0.5);
    }
}

#[test]
fn a_number_that_is_too_large_for_a_narrower_float_does_not_become_infinity() {
    let person = Person::called("Ada");
    let field = bound(&person, NUMBER, Binding::path("Ratio").two_way().validate());
    field.set_number(0.5);
    field.set_number(1e60);
    assert_eq!((field.number(), person.ratio(), dprop::Validation::get_has_error(&field)), (1e60, 0.5, true));
    field.set_number(f64::INFINITY);
    assert_eq!(person.ratio(), f32::INFINITY);
}

#[test]
fn an_integer_source_still_rounds_the_number() {
    let field = bound(&Person::called("Ada"), NUMBER, Binding::path("Stock").two_way());
    for (set, shown) in [(7.7, 8.0), (1e9 + 0.25, 1e9)] {
        field.set_number(set);
        assert_eq!(field.number(), shown);
    }
}

#[test]
fn a_part_that_writes_to_its_control_leaves_the_controls_binding() {
    for binding in [Binding::templated_parent(LABEL), Binding::ancestor::<Field>(LABEL)] {
        let person = Person::called("Ada");
        let control = bound(&person, LABEL, Binding::path("Name"));
        let template = ControlTemplate::for_class::<Field>(Part::of::<Field>().name("part").bind(TEXT, binding));
        control.set_template(Some(template.build().unwrap()));
        let part: Field = control.template_part("part").unwrap();
        press(&part, TEXT, "m!");
        assert_eq!([control.label(), person.name()], ["Adam!", "Ada"]);
        person.set_name("Eve".to_owned());
        assert_eq!([control.label(), part.text()], ["Eve", "Eve"]);
    }
}
