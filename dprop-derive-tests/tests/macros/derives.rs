//! The derives for value types.

use dprop::Interpolate;

#[derive(Clone, Debug, PartialEq, Interpolate)]
struct Point<T> {
    x: T,
    y: T,
}

#[derive(Clone, Debug, PartialEq, Interpolate)]
#[dprop(crate = dprop)]
struct Ray(Point<f64>, f32);

#[derive(Clone, Debug, PartialEq, Interpolate)]
struct Origin;

#[test]
fn a_generic_struct_interpolates_field_by_field() {
    let (from, to) = (Point { x: 0, y: 100 }, Point { x: 40, y: 20 });
    assert_eq!(from.interpolate(&to, 0.25), Point { x: 10, y: 80 });
    assert_eq!(from.offset(&to), Point { x: 40, y: 120 });
}

#[test]
fn tuple_unit_and_nested_structs_interpolate() {
    let (from, to) = (Ray(Point { x: 0.0, y: 2.0 }, 0.0), Ray(Point { x: 4.0, y: 0.0 }, 90.0));
    assert_eq!(from.interpolate(&to, 0.5), Ray(Point { x: 2.0, y: 1.0 }, 45.0));
    assert_eq!(Origin.interpolate(&Origin, 0.5), Origin);
}
