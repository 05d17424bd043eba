//! Registrations that the compiler cannot refuse. They spoil the registry, so they have a binary of their own.

use dprop::prelude::*;
use dprop::{ErrorKind, registry};

#[dependency_object(content = "bodi")]
struct Letter {
    #[property(validate = |pages| *pages > 0)]
    pages: i32,
    #[property(default = 1.0, validate = |postage| *postage >= 0.0)]
    postage: f64,
    #[property]
    body: String,
    #[property]
    post_code: u32,
    #[property]
    postcode: u32,
    #[property(child)]
    enclosure: Option<Letter>,
}

#[dependency_object(extends = Letter)]
#[override_metadata(property = Letter::POSTAGE_PROPERTY, default = -1.0)]
#[override_metadata(property = Letter::ENCLOSURE_PROPERTY, inherits)]
struct Postcard;

#[dependency_object(extends = Letter, content = "body")]
#[override_metadata(property = Letter::POSTAGE_PROPERTY, default = 2.0)]
#[override_metadata(property = POSTAGE, default = 3.0)]
struct Parcel;

const POSTAGE: Property<f64> = Letter::POSTAGE_PROPERTY;

#[dependency_object]
#[override_metadata(property = Letter::BODY_PROPERTY, default = "coo")]
struct Pigeon;

#[test]
fn one_check_reports_every_bad_registration() {
    let expected: [&[&str]; 8] = [
        &["Letter.postcode", "already has a property called `post_code`"],
        &["Letter.pages", "refuses Letter's default, 0"],
        &["Letter.postage", "refuses Postcard's default, -1.0"],
        &["Pigeon overrides Letter.body", "`add_owner`"],
        &["Parcel overrides Letter.postage", "more than once"],
        &["Letter.enclosure", "`child` cannot go with `inherits`"],
        &["content property of Letter", "did you mean `body`"],
        &["content property of Postcard"],
    ];
    let problems = registry::check().unwrap_err();
    assert!(problems.iter().all(|problem| problem.kind() == ErrorKind::Registration));
    for words in expected {
        let says_so = |problem: &dprop::Error| words.iter().all(|word| problem.to_string().contains(word));
        assert!(problems.iter().any(says_so), "{words:?} is missing from {problems:#?}");
    }
    assert_eq!(problems.len(), expected.len(), "{problems:#?}");
}

#[test]
fn a_duplicate_name_is_ambiguous_while_its_identifiers_work() {
    let letter = Letter::new();
    letter.set_post_code(1);
    assert_eq!((letter.post_code(), letter.postcode()), (1, 0));
    assert_eq!(letter.get_by_name("PostCode").unwrap_err().kind(), ErrorKind::Ambiguous);
}

#[test]
fn neither_of_two_overrides_for_one_class_applies() {
    assert_eq!(Parcel::new().postage(), 1.0);
}
