//! Docs, `#[cfg]`, `#[deprecated]` and lint attributes on declarations.

use dprop::Class;
use dprop::prelude::*;

/// A page.
///
/// It has a size.
#[dependency_object]
struct Page {
    /// The width.
    ///
    ///   In points.
    #[property]
    width: f64,
    /// First.
    #[doc = concat!("Sec", "ond.")]
    #[property]
    r#type: u8,
}

#[dependency_object]
struct Conditional {
    #[cfg(false)]
    #[property(default = missing(), read_only)]
    absent: Missing,
    #[cfg(false)]
    #[property(default = 1)]
    either: u8,
    #[cfg(true)]
    #[property(default = 2)]
    either: u8,
    #[property(default = 3)]
    always: u8,
    #[cfg(false)]
    absent_field: Missing,
    #[cfg(true)]
    #[field(init = 4)]
    field: u8,
}

dependency_property! {
    #[cfg(false)]
    impl Missing {
        #[property]
        absent: Missing,
    }
    impl Conditional {
        #[cfg(false)]
        #[property(add_owner = Missing::ABSENT_PROPERTY, default = 1)]
        shared: u8,
    }
}

#[dependency_object]
struct Legacy {
    #[deprecated = "use something else"]
    #[property(default = 1)]
    old: u8,
    #[cfg_attr(true, deprecated)]
    #[property(read_only)]
    older: u8,
    #[deprecated]
    old_field: u8,
    #[expect(non_snake_case)]
    #[property(default = 2)]
    FontSize: u8,
}

#[dependency_object]
#[deprecated]
struct Retired {
    #[property(default = 1)]
    value: u8,
    field: u8,
}

#[test]
fn docs_reach_the_registry() {
    assert_eq!(Class::of::<Page>().docs(), "A page.\n\nIt has a size.");
    assert_eq!(Page::WIDTH_PROPERTY.docs(), "The width.\n\n  In points.");
    assert_eq!(Page::TYPE_PROPERTY.docs(), "First.\nSecond.");
}

#[test]
fn a_raw_name_is_registered_without_its_prefix() {
    assert_eq!(Page::TYPE_PROPERTY.to_string(), "Page.type");
}

#[test]
fn cfg_removes_a_member_or_chooses_between_two() {
    let object = Conditional::new();
    assert_eq!((object.either(), object.always(), *object.field()), (2, 3, 4));
    let names: Vec<_> = Class::of::<Conditional>().properties().iter().map(|property| property.name()).collect();
    assert_eq!(names, ["always", "either"]);
}

/// Each `expect` fails the build unless the use under it warns.
#[test]
fn every_use_of_a_deprecated_property_warns_but_its_declaration_does_not() {
    let legacy = Legacy::new();
    #[expect(deprecated)]
    legacy.set_old(2);
    #[expect(deprecated)]
    legacy.try_set_old(3).unwrap();
    #[expect(deprecated)]
    let by_getter = legacy.old();
    #[expect(deprecated)]
    let by_identifier = legacy.get(Legacy::OLD_PROPERTY);
    #[expect(deprecated)]
    legacy.set(Legacy::OLDER_KEY, 1);
    assert_eq!((by_getter, by_identifier), (3, 3));
}

#[test]
#[expect(deprecated)]
fn a_class_can_be_deprecated() {
    assert_eq!(Retired::new().value(), 1);
}

#[test]
fn a_lint_silenced_on_a_property_is_silent_on_all_its_items() {
    assert_eq!(Legacy::new().FontSize(), 2);
}

#[test]
fn a_derive_above_the_class_is_no_mistake_if_it_works_or_is_not_its_own() {
    #[derive(PartialOrd)]
    #[dependency_object]
    struct Marker;

    #[derive(Clone)]
    struct Plain; // #[derive(Clone)]
    // #[derive(Debug)]
    /* #[derive(Default)] */
    #[dependency_object]
    struct Commented;

    let marker = Marker::new();
    assert!(marker <= marker.clone());
    let _ = (Plain.clone(), Commented::new());
}
