//! Classes from the crates in `fixtures`, each of which declares them under different conditions.

use dprop::prelude::*;
use dprop_fixture_edition_2021::{Canvas, Control};
use dprop_fixture_pedantic::Strict;
use dprop_fixture_renamed::{Reexported, Renamed};

#[dependency_object(extends = Control, init = |toggle| toggle.inits().set(toggle.inits().get() * 10))]
#[override_metadata(property = Control::WIDTH_PROPERTY, default = 20)]
#[override_metadata(property = Control::IS_FOCUSED_PROPERTY, changed = |toggle, _| toggle.set_is_on(true))]
struct Toggle {
    #[property]
    is_on: bool,
    #[property(add_owner = Canvas::LEFT_PROPERTY)]
    left: String,
}

#[test]
fn a_class_extends_one_from_another_crate_and_edition() {
    let toggle = Toggle::new();
    assert_eq!((toggle.width(), toggle.r#gen(), toggle.inits().get()), (20, 2, 10));
    toggle.set_width(500);
    toggle.focus();
    assert_eq!((toggle.width(), toggle.is_on()), (100, true));
    assert_eq!(toggle.upcast::<Control>().downcast::<Toggle>(), Some(toggle));
}

#[test]
fn an_override_leaves_the_other_crate_s_class_alone() {
    assert_eq!(Control::new().width(), 10);
}

#[test]
fn a_property_of_another_crate_takes_an_added_owner() {
    let toggle = Toggle::new();
    Canvas::set_left(&toggle, "4px");
    assert_eq!(toggle.left(), "4px");
}

#[test]
fn dprop_may_be_renamed_or_reexported() {
    assert_eq!((Renamed::new().first(), Reexported::new().first(), Reexported::new().third()), (1, 2, 3));
}

#[test]
fn a_class_works_under_the_strictest_lints() {
    let strict = Strict::new();
    assert_eq!((strict.text().as_str(), strict.changes().get()), ("started", 1));
}
