//! Markup for types that derive `Bindable`.

use dprop::Bindable;
use dprop::prelude::*;
use dprop::xaml::Loader;

#[derive(Clone, Debug, Default, PartialEq, Bindable)]
pub struct Gutter {
    left: f64,
    top: f64,
}

#[derive(Clone, Debug, PartialEq, Bindable)]
pub enum Harbour {
    Oslo,
    LeHavre,
}

/// No property has this type, and it has no default.
#[derive(Clone, Debug, PartialEq, Bindable)]
pub struct Berth {
    number: u8,
    harbour: Harbour,
    gutter: Option<Gutter>,
}

#[dependency_object(extends = Element)]
pub struct Quay {
    #[property]
    pub gutter: Gutter,
    #[property]
    pub cargo: DataContext,
    #[property]
    pub sign: String,
}

fn holding(value: &str) -> Result<Quay, dprop::xaml::Error> {
    let sign = "{Binding Cargo.Harbour, RelativeSource={RelativeSource Self}}";
    let sign = if value.starts_with("<Berth") { sign } else { "" };
    Loader::new().load(format!(r#"<Quay Sign="{sign}"><Quay.Cargo>{value}</Quay.Cargo></Quay>"#))
}

#[test]
fn fields_that_are_left_out_come_from_the_default() {
    let quay: Quay = Loader::new().load(r#"<Quay><Quay.Gutter><Gutter Top="2"/></Quay.Gutter></Quay>"#).unwrap();
    assert_eq!(quay.gutter(), Gutter { left: 0.0, top: 2.0 });
    assert_eq!(holding("<Gutter/>").unwrap().cargo().value(), Some(Gutter::default()));
}

#[test]
fn a_type_that_no_property_has_is_built_from_its_fields_or_named_by_its_variant() {
    let berth = r#"<Berth Number="4" Harbour="LeHavre"><Berth.Gutter><Gutter Left="1"/></Berth.Gutter></Berth>"#;
    let (quay, gutter) = (holding(berth).unwrap(), Some(Gutter { left: 1.0, top: 0.0 }));
    assert_eq!(quay.cargo().value(), Some(Berth { number: 4, harbour: Harbour::LeHavre, gutter }));
    assert_eq!(quay.sign(), "LeHavre");
    assert_eq!(holding("<Harbour>oslo</Harbour>").unwrap().cargo().value(), Some(Harbour::Oslo));
}

#[test]
fn a_wrong_field_is_an_error_that_names_it() {
    for (value, words) in [
        (r#"<Gutter Lefft="1"/>"#, "Gutter has no field `Lefft`; did you mean `left`?"),
        (r#"<Gutter Left="wide"/>"#, "Left: cannot read"),
        (r#"<Gutter Left="1" left="2"/>"#, "left"),
        (r#"<Gutter Left="1">2</Gutter>"#, "not both"),
        (r#"<Berth Number="4"/>"#, "harbour"),
        ("<Harbour>Rome</Harbour>", "expected one of Oslo, LeHavre"),
    ] {
        let error = holding(value).unwrap_err().to_string();
        assert!(error.contains(words), "{error}");
    }
}
