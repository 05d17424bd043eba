//! Easing curves and interpolation. The expected values are worked out from each curve's definition.

use dprop::{Curve, Easing, Interpolate};

use crate::support::*;

/// Each curve, and its progress at a quarter and at half of the time.
const CURVES: [(Curve, f64, f64); 12] = [
    (Curve::Quadratic, 0.0625, 0.25),
    (Curve::Cubic, 0.015625, 0.125),
    (Curve::Quartic, 0.00390625, 0.0625),
    (Curve::Quintic, 0.0009765625, 0.03125),
    (Curve::Power(1.5), 0.125, 0.3535534),
    (Curve::Sine, 0.0761205, 0.2928932),
    (Curve::Circle, 0.0317542, 0.1339746),
    (Curve::Exponential(2.0), 0.1015363, 0.2689414),
    (Curve::Exponential(0.0), 0.25, 0.5),
    (Curve::Back(2.0), -0.3379284, -0.875),
    (Curve::Elastic { oscillations: 3, springiness: 3.0 }, -0.0540708, -0.1289943),
    (Curve::Bounce { bounces: 3, bounciness: 2.0 }, 0.109375, 0.46875),
];

#[test]
fn each_curve_has_its_shape_in_out_and_in_both() {
    for (curve, quarter, half) in CURVES {
        assert_near(Easing::In(curve).apply(0.25), quarter);
        assert_near(Easing::In(curve).apply(0.5), half);
        assert_near(Easing::Out(curve).apply(0.75), 1.0 - quarter);
        assert_near(Easing::InOut(curve).apply(0.125), quarter / 2.0);
        assert_near(Easing::InOut(curve).apply(0.5), 0.5);
        assert_near(Easing::InOut(curve).apply(0.875), 1.0 - quarter / 2.0);
    }
}

#[test]
fn the_ends_are_exact() {
    for easing in CURVES.iter().flat_map(|&(curve, ..)| [Easing::In(curve), Easing::Out(curve), Easing::InOut(curve)]) {
        assert_eq!((easing.apply(0.0), easing.apply(1.0)), (0.0, 1.0), "{easing:?}");
    }
}

#[test]
fn a_spline_is_a_cubic_bezier_curve() {
    assert_near(Easing::Spline(0.3, 0.3, 0.6, 0.6).apply(0.2), 0.2);
    // The curve's point at a parameter of one quarter.
    assert_near(Easing::Spline(0.5, 0.0, 1.0, 0.5).apply(0.3671875), 0.0859375);
}

#[test]
fn a_custom_easing_is_any_function() {
    assert_eq!((Easing::Custom(f64::sqrt).apply(0.25), Easing::default().apply(0.25)), (0.5, 0.25));
}

#[test]
fn floats_overshoot_and_have_exact_ends() {
    assert_eq!((2.0_f64.interpolate(&4.0, 1.5), 2.0_f32.interpolate(&4.0, 0.25)), (5.0, 2.5));
    assert_eq!((1.0_f64.interpolate(&f64::INFINITY, 0.0), f64::NAN.interpolate(&1.0, 1.0)), (1.0, 1.0));
    assert_eq!((2.0_f64.offset(&3.0), 2.0_f32.offset(&3.0)), (5.0, 5.0));
}

#[test]
fn integers_round_and_saturate() {
    assert_eq!((0_i32.interpolate(&10, 0.26), 10_u8.interpolate(&0, 0.26)), (3, 7));
    assert_eq!((0_u8.interpolate(&200, 2.0), 0_u8.interpolate(&200, -1.0), 200_u8.offset(&100)), (255, 0, 255));
    assert_eq!(0_u64.interpolate(&(u64::MAX - 1), 1.0), u64::MAX - 1);
}

#[test]
fn arrays_and_tuples_go_element_by_element() {
    let (start, end) = ([(0.0, 10_i32), (2.0, 0)], [(4.0, 20), (4.0, 2)]);
    assert_eq!((start.interpolate(&end, 0.5), start.offset(&end)), ([(2.0, 15), (3.0, 1)], [(4.0, 30), (6.0, 2)]));
}

#[derive(Clone, Debug, Default, PartialEq, Interpolate)]
struct Colour {
    level: u8,
    alpha: f32,
}

#[dependency_object]
struct Swatch {
    #[property]
    colour: Colour,
}

#[test]
fn a_struct_that_derives_the_trait_is_animated() {
    let swatch = Swatch::new();
    swatch.set_colour(Colour { level: 10, alpha: 0.0 });
    swatch.animate(Swatch::COLOUR_PROPERTY, Animation::new(secs(2.0)).by(Colour { level: 100, alpha: 1.0 })).unwrap();
    advance(1.0);
    assert_eq!(swatch.colour(), Colour { level: 60, alpha: 0.5 });
}
