//! Properties that are registered while the program runs. The registry is shared, so each test has its own names.

use std::net::Ipv4Addr;

use dprop::registry::{self, PropertyBuilder};
use dprop::{Flags, Metadata, UpdateSource};

use crate::support::*;

#[dependency_object(extends = Element)]
struct Host {
    #[property]
    limit: f64,
}

fn zero<C: ObjectType>() -> Metadata<C, f64> {
    Metadata::new().default(|| 0.0)
}

#[test]
fn a_late_property_works_on_objects_that_exist_already() {
    let host = Host::new();
    host.set_limit(5.0);
    let metadata = Metadata::<Host, f64>::new()
        .default(|| 9.0)
        .coerce(|host, gain| gain.min(host.limit()))
        .changed(|host, change| host.set_name(format!("{} to {}", change.old, change.new)))
        .update_source(UpdateSource::Explicit);
    let gain = PropertyBuilder::new("gain").docs("How loud.").validate(|gain| *gain >= 0.0).register(metadata).unwrap();
    assert_eq!((host.get(gain), gain.docs(), gain.to_string()), (5.0, "How loud.", "Host.gain".into()));
    host.set_from_text("Gain", "2").unwrap();
    assert_eq!((host.name(), gain.update_source_for(host.class())), ("5 to 2".into(), UpdateSource::Explicit));
    assert_error(host.try_set(gain, -1.0), ErrorKind::Invalid, &["Host.gain", "-1.0"]);
    assert!(host.class().properties().contains(&gain) && registry::properties().contains(&gain));
    assert_error(Model::new().set_by_name("Host.Gain", 1.0), ErrorKind::WrongClass, &["Host.gain"]);
}

#[test]
fn a_late_property_flows_through_a_tree_that_exists_already() {
    let root = Widget::new();
    let leaf: Widget = child_of(&child_of::<Widget>(&root));
    let tint = PropertyBuilder::new("tint").register_attached("Filters", zero().flags(Flags::INHERITS)).unwrap();
    root.set_style(Some(style_setting(tint, 0.5)));
    assert_eq!((sourced(&leaf, tint), tint.is_attached()), ((0.5, ValueSource::Inherited), true));
}

#[test]
fn a_late_property_may_have_its_own_equality_factory_and_rejection() {
    let metadata = Metadata::<Host, String>::new()
        .default(String::new)
        .default_with(|host| host.class().to_string())
        .try_coerce(|_, label| (!label.is_empty()).then_some(label));
    let builder = PropertyBuilder::with_eq("caption", |a: &String, b| a.eq_ignore_ascii_case(b));
    let (caption, host) = (builder.register(metadata).unwrap(), Host::new());
    let changes = watch(&host, caption);
    host.set(caption, "HOST".into());
    assert_error(host.try_set(caption, String::new()), ErrorKind::Rejected, &["Host.caption"]);
    assert_eq!((host.default_value(caption), changes.take()), ("Host".into(), vec![]));
}

#[test]
fn a_late_property_of_a_new_type_is_shown_and_parsed_if_it_asks() {
    let builder = PropertyBuilder::new("peer").with_debug().with_from_str();
    builder.register(Metadata::<Host, _>::new().default(|| Ipv4Addr::UNSPECIFIED)).unwrap();
    let host = Host::new();
    host.set_from_text("Peer", "192.0.2.1").unwrap();
    assert_eq!(format!("{:?}", host.get_by_name("Peer").unwrap()), "192.0.2.1");
}

#[test]
fn only_the_identifier_writes_a_late_read_only_property() {
    let (load, host) = (PropertyBuilder::new("load").read_only().register(zero::<Host>()).unwrap(), Host::new());
    host.set(load, 1.0);
    assert_error(host.set_by_name("Load", 2.0), ErrorKind::ReadOnly, &["Host.load"]);
    assert_eq!(host.get(load), 1.0);
}

#[test]
fn a_bad_registration_is_refused_and_leaves_the_name_free() {
    let retry = || PropertyBuilder::<f64>::new("retry");
    let cases = [
        (PropertyBuilder::new("Limit").register(zero::<Host>()), "already has a property called `limit`"),
        (PropertyBuilder::new("a.b").register(zero::<Host>()), "letters, digits and underscores"),
        (PropertyBuilder::new("").register(zero::<Host>()), "letters, digits and underscores"),
        (retry().register_attached("My Plug-in", zero()), "letters, digits and underscores"),
        (retry().register(Metadata::<Host, _>::new()), "needs a `default`"),
        (retry().validate(|retry| *retry > 0.0).register(zero::<Host>()), "refuses its default"),
        (retry().register(zero::<Host>().flags(Flags::CHILD)), "`child` needs"),
        (retry().register(zero::<Host>().flags(Flags::INHERITS).default_with(|_| 1.0)), "`default_with` cannot"),
    ];
    for (result, cause) in cases {
        assert_error(result, ErrorKind::Registration, &[cause]);
    }
    retry().register(zero::<Host>()).unwrap();
}

#[test]
fn an_attached_name_cannot_be_taken_twice() {
    PropertyBuilder::new("blur").register_attached("Lens", zero()).unwrap();
    assert_error(PropertyBuilder::new("Blur").register_attached("Lens", zero()), ErrorKind::Registration, &["Lens"]);
}

#[test]
fn a_late_property_cannot_make_a_declared_name_ambiguous() {
    struct Orbit;
    dependency_property! {
        impl Orbit {
            #[property(attached)]
            period: f64,
        }
    }
    let late = PropertyBuilder::new("period").register_attached("Orbit", zero());
    assert_eq!(registry::find_property("Orbit.Period"), Ok(Orbit::PERIOD_PROPERTY.erase()));
    assert_error(late, ErrorKind::Registration, &["Orbit.period"]);
}
