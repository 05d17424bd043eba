//! `#[override_metadata]`.

use dprop::prelude::*;

use crate::log;

#[dependency_object]
struct Shape {
    #[property(default = 1, coerce = |_, sides| sides.min(10), changed = |_, _| log::record("shape"))]
    sides: u32,
    #[property(default = "shape")]
    label: String,
    #[property]
    serial: u32,
    #[property(read_only)]
    area: f64,
    #[property]
    zoom: u32,
}

#[dependency_object(extends = Shape)]
#[override_metadata(property = Shape::SIDES_PROPERTY, default = 3, coerce = |_, sides| sides.max(3), changed = Self::redraw)]
#[dprop::override_metadata(property = Shape::LABEL_PROPERTY, default = "polygon")]
#[override_metadata(property = Shape::SERIAL_PROPERTY, default_with = |polygon| polygon.sides() * 100)]
#[override_metadata(property = Shape::AREA_PROPERTY, changed = |_, change| log::record(change.new.sqrt().to_string()))]
#[override_metadata(property = Shape::ZOOM_PROPERTY, inherits)]
struct Polygon;

impl Polygon {
    fn redraw(&self, change: &Change<u32>) {
        log::record(format!("polygon of {}", change.new));
    }
}

#[dependency_object(extends = Polygon)]
#[override_metadata(property = Shape::AREA_KEY, default = 1.0)]
struct Square;

dependency_property! {
    #[override_metadata(property = Shape::SIDES_PROPERTY, default = 4, try_coerce = |_, n| n.eq(&4).then_some(n))]
    impl Square {}
}

#[test]
fn a_default_is_replaced_for_the_class_and_those_below_it() {
    assert_eq!([Shape::new().sides(), Polygon::new().sides(), Square::new().sides()], [1, 3, 4]);
    assert_eq!([Shape::new().label(), Polygon::new().label(), Square::new().label()], ["shape", "polygon", "polygon"]);
    assert_eq!([Shape::new().serial(), Polygon::new().serial(), Square::new().serial()], [0, 300, 400]);
}

#[test]
fn a_coercer_is_replaced_and_changed_callbacks_run_base_first() {
    Polygon::new().set_sides(20);
    assert_eq!(log::take(), ["shape", "polygon of 20"]);
}

#[test]
fn an_impl_block_can_override_too() {
    assert!(Square::new().try_set_sides(5).is_err());
}

#[test]
fn a_read_only_property_takes_a_callback_without_its_key() {
    Polygon::new().set_area(9.0);
    assert_eq!(log::take(), ["3"]);
}

#[test]
fn the_key_permits_another_default() {
    assert_eq!((Polygon::new().area(), Square::new().area()), (0.0, 1.0));
}

#[test]
fn an_override_adds_flags() {
    let (parent, child) = (Polygon::new(), Polygon::new());
    parent.add_child(&child).unwrap();
    parent.set_zoom(2);
    assert_eq!(child.zoom(), 2);
}
