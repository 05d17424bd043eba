//! How metadata merges down the class chain, and across owners.

use dprop::{Flags, UpdateSource};

use crate::support::*;

thread_local!(static CALLS: Log<&'static str> = Log::new());

fn note(call: &'static str) {
    CALLS.with(|calls| calls.push(call));
}

fn calls() -> Vec<&'static str> {
    CALLS.with(Log::take)
}

const SIZE: Property<i32> = Shape::SIZE_PROPERTY;

#[dependency_object(init = |_| note("shape init"))]
struct Shape {
    #[property(default = 1, validate = |size| *size != 7, affects_render,
        coerce = |_, size| size.min(10), changed = |_, _| note("shape"))]
    size: i32,
    #[property(default_with = Self::make_tag)]
    tag: Rc<str>,
}

impl Shape {
    fn make_tag(&self) -> Rc<str> {
        note("make tag");
        self.class().name().into()
    }
}

#[dependency_object(extends = Shape, init = |_| note("polygon init"))]
#[override_metadata(property = SIZE, default = 2, changed = |_, _| note("polygon"), affects_measure)]
struct Polygon;

#[dependency_object(extends = Polygon)]
#[override_metadata(property = SIZE, coerce = |_, size| size.min(20), changed = |_, _| note("square"))]
#[override_metadata(property = Shape::TAG_PROPERTY, default = "plain", update_source = Explicit)]
struct Square;

#[dependency_object]
struct Sheet {
    #[property(add_owner = SIZE)]
    size: i32,
}

#[dependency_object]
struct Poster {
    #[property(add_owner = SIZE, default = 3, changed = |_, _| note("poster"))]
    size: i32,
}

struct Dock;

dependency_property! {
    impl Dock {
        #[property(attached, coerce = |_, side| side.clamp(1, 4), changed = |_, _| note("dock"))]
        side: i32,
    }
}

#[test]
fn init_runs_on_construction_base_first() {
    Square::new();
    assert_eq!(calls(), ["shape init", "polygon init"]);
}

#[test]
fn the_nearest_default_and_coercer_replace_the_others() {
    let shapes: [Shape; 3] = [Shape::new(), Polygon::new().upcast(), Square::new().upcast()];
    assert_eq!(shapes.each_ref().map(Shape::size), [1, 2, 2]);
    shapes.iter().for_each(|shape| shape.set_size(99));
    assert_eq!(shapes.each_ref().map(Shape::size), [10, 10, 20]);
}

#[test]
fn flags_add_up() {
    assert_eq!(SIZE.flags_for(Class::of::<Shape>()), Flags::AFFECTS_RENDER);
    let flags = SIZE.flags_for(Class::of::<Square>());
    assert_eq!(flags, Flags::AFFECTS_RENDER | Flags::AFFECTS_MEASURE);
    assert!(flags.contains(Flags::AFFECTS_MEASURE) && !flags.contains(Flags::AFFECTS_MEASURE.union(Flags::CHILD)));
    assert_eq!(format!("{flags:?}, {:?}", Flags::NONE), "AFFECTS_MEASURE | AFFECTS_RENDER, NONE");
}

#[test]
fn a_class_can_say_when_bindings_update_their_source() {
    let when =
        [Class::of::<Polygon>(), Class::of::<Square>()].map(|class| Shape::TAG_PROPERTY.update_source_for(class));
    assert_eq!(when, [UpdateSource::PropertyChanged, UpdateSource::Explicit]);
}

#[test]
fn changed_callbacks_all_run_base_first_and_then_the_observers_in_order() {
    let square = Square::new();
    let _observers = [square.observe(SIZE, |_| note("first")), square.observe_all(|_, _, _| note("second"))];
    calls();
    square.set_size(5);
    assert_eq!(calls(), ["shape", "polygon", "square", "first", "second"]);
}

#[test]
fn an_added_owner_shares_default_flags_and_validator_but_no_callbacks() {
    let sheet = Sheet::new();
    assert_eq!((sheet.size(), SIZE.flags_for(sheet.class())), (1, Flags::AFFECTS_RENDER));
    assert_error(sheet.try_set_size(7), ErrorKind::Invalid, &["Sheet", "size", "7"]);
    sheet.set_size(99);
    assert_eq!((sheet.get(SIZE), calls()), (99, vec![]));
}

#[test]
fn an_added_owner_may_give_metadata_of_its_own() {
    let poster = Poster::new();
    assert_eq!(poster.size(), 3);
    poster.set(SIZE, 4);
    assert_eq!(calls(), ["poster"]);
}

#[test]
fn the_metadata_of_an_attached_property_applies_to_every_object() {
    for object in [DependencyObject::new(), Button::new().upcast()] {
        assert_eq!((Dock::get_side(&object), calls()), (1, vec![]));
        Dock::set_side(&object, 9);
        assert_eq!((Dock::get_side(&object), calls()), (4, vec!["dock"]));
    }
}

#[test]
fn the_first_change_of_an_attached_property_starts_from_its_coerced_default() {
    let (object, log) = (DependencyObject::new(), Log::new());
    let sink = log.clone();
    object.observe_all(move |_, _, change| sink.push(change.old.get::<i32>())).detach();
    Dock::set_side(&object, 3);
    assert_eq!(log.take(), [Some(1)]);
}

#[test]
fn default_with_runs_once_for_each_object_on_first_need() {
    let polygon = Polygon::new();
    assert!(!calls().contains(&"make tag"));
    let made = polygon.tag();
    polygon.set_tag("other".into());
    assert!(Rc::ptr_eq(&polygon.default_value(Shape::TAG_PROPERTY), &made));
    polygon.clear(Shape::TAG_PROPERTY);
    assert!(Rc::ptr_eq(&polygon.tag(), &made));
    assert_eq!((sourced(&polygon, Shape::TAG_PROPERTY), calls()), ((made, ValueSource::Default), vec!["make tag"]));
}

#[test]
fn default_with_gives_way_to_a_derived_default_and_skips_other_classes() {
    assert_eq!((&*Square::new().tag(), &*Sheet::new().get(Shape::TAG_PROPERTY)), ("plain", ""));
}
