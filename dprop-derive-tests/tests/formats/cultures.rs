use dprop::{DateSymbols, NumberSymbols};
use jiff::civil::date;

use crate::*;

fn print_in<T: Clone + 'static>(name: &str, format: &str, value: T) -> String {
    Format::new(format).unwrap().print(value, &culture(name)).unwrap()
}

#[test]
fn a_culture_gives_separators_currency_and_names() {
    let numbers = [
        ("", "¤1,234,567.50"),
        ("de-DE", "1.234.567,50 €"),
        ("en-GB", "£1,234,567.50"),
        ("en-IN", "₹12,34,567.50"),
        ("ja", "￥1,234,568"),
    ];
    for (name, text) in numbers {
        assert_eq!(print_in(name, "C", 1_234_567.5), text);
    }
    let day = date(1990, 3, 9);
    assert_eq!(["", "de-DE", "en-GB"].map(|name| print_in(name, "d", day)), ["03/09/1990", "09.03.1990", "09/03/1990"]);
    assert_eq!(print_in("fr-FR", "D", day), "vendredi 9 mars 1990");
    assert_eq!(["MMMM", "d MMMM"].map(|format| print_in("pl-PL", format, day)), ["marzec", "9 marca"]);
}

#[test]
fn any_space_does_for_a_separator_that_is_one() {
    assert_eq!(Format::new("N").unwrap().read("1 234,5", &culture("fr-FR")), Ok(1234.5));
}

#[test]
fn with_no_culture_values_keep_rusts_spellings() {
    let general = Format::new("{0}").unwrap();
    let texts = [general.print(true, None), general.print(1e-5, None), general.print(f64::INFINITY, None)];
    assert_eq!(texts.map(Result::unwrap), ["true", "0.00001", "inf"]);
    assert_eq!(
        [print_in("", "", true), print_in("", "", 1e-5), print_in("", "", f64::INFINITY)],
        ["True", "1E-05", "Infinity"]
    );
}

#[test]
fn names_are_found_in_any_case_and_with_a_script_or_no_region() {
    let names = ["DE_de", "sv", "zh-Hans-CN", "sr-latn-rs"].map(|name| culture(name).to_string());
    assert_eq!(names, ["de-DE", "sv-SE", "zh-CN", "sr-Latn-RS"]);
    assert_fails(Culture::named("xx-YY"), "no culture \"xx-YY\"");
}

#[test]
fn a_culture_of_the_programs_own_is_found_once_it_is_registered() {
    let mut numbers = NumberSymbols::default();
    numbers.currency = "cr".into();
    let own = Culture::new("x-game", numbers, DateSymbols::default()).unwrap();
    assert!(Culture::named("x-game").is_err());
    own.register();
    assert_eq!(print_in("X-Game", "C0", 5), "cr5");
}

#[test]
fn a_culture_that_could_not_read_its_own_text_is_refused() {
    let mut numbers = NumberSymbols::default();
    numbers.decimal_separator = ",".into();
    assert_fails(Culture::new("bad", numbers, DateSymbols::default()), "separators are the same");
    let mut dates = DateSymbols::default();
    dates.long_date = "d 'of MMMM".into();
    assert_fails(Culture::new("bad", NumberSymbols::default(), dates), "not closed");
}

#[test]
fn every_supplied_language_is_sound_and_reads_what_it_prints() {
    let pairs = ('a'..='z').flat_map(|first| ('a'..='z').map(move |second| format!("{first}{second}")));
    let cultures: Vec<_> = pairs.filter_map(|language| Culture::named(&language).ok()).collect();
    assert!(cultures.len() > 60, "{}", cultures.len());
    for culture in cultures {
        Culture::new(culture.name(), culture.numbers().clone(), culture.dates().clone()).unwrap();
        for format in ["N", "C2", "P"].map(|format| Format::new(format).unwrap()) {
            assert_eq!(
                format.read(&format.print(-1_234_567.25, &culture).unwrap(), &culture),
                Ok(-1_234_567.25),
                "{culture}"
            );
        }
        for (format, month) in ["G", "F"].into_iter().flat_map(|format| (1..=12).map(move |month| (format, month))) {
            let (format, value) = (Format::new(format).unwrap(), date(2001, month, 13).at(month * 2 - 1, 5, 9, 0));
            let text = format.print(value, &culture).unwrap();
            assert_eq!(format.read(&text, &culture), Ok(value), "{text} in {culture}");
        }
    }
}

struct Speech;

dependency_property! {
    impl Speech {
        #[property(attached)]
        language: u8,
    }
}

#[test]
fn the_programs_own_language_property_beats_the_built_in_one() {
    let field = Field::new();
    field.set_from_text("Language", "3").unwrap();
    field.set_from_text("Culture.Language", "de-DE").unwrap();
    assert_eq!((Speech::get_language(&field), Culture::get_language(&field)), (3, Some(culture("de-DE"))));
}
