//! A whole set of declarations as a user writes it: no lint setting, and some items never used.

use dprop::prelude::*;
use std::cell::Cell;

#[dependency_object(extends = Element)] // without `extends`, the base is DependencyObject
pub struct RangeBase {
    /// The lowest value allowed.
    #[property(changed = Self::recoerce)]
    pub minimum: f64,
    #[property(default = 1.0, coerce = Self::at_least_minimum, changed = Self::recoerce)]
    pub maximum: f64,
    #[property(coerce = Self::within_range, validate = |v| v.is_finite(), affects_render)]
    pub value: f64,
    #[property(read_only)]
    pub is_dragging: bool,
    drag_origin: Cell<f64>, // a plain field: `self.drag_origin()` is `&Cell<f64>`
}

impl RangeBase {
    fn recoerce(&self, _: &Change<f64>) {
        self.coerce(Self::MAXIMUM_PROPERTY);
        self.coerce(Self::VALUE_PROPERTY);
    }
    fn at_least_minimum(&self, v: f64) -> f64 {
        v.max(self.minimum())
    }
    fn within_range(&self, v: f64) -> f64 {
        // NaN passes through, to the validator
        if v < self.minimum() {
            self.minimum()
        } else if v > self.maximum() {
            self.maximum()
        } else {
            v
        }
    }
}

#[dependency_object(extends = RangeBase)]
#[override_metadata(property = RangeBase::MAXIMUM_PROPERTY, default = 10.0)] // below, never above
pub struct Slider;

pub struct Grid; // any local type can own attached properties
pub struct TextElement;
dependency_property! {
    impl TextElement {
        #[property(attached, inherits, default = 12.0)]
        pub font_size: f64,
    }
    impl Grid {
        #[property(attached, validate = |row| *row >= 0, affects_parent_measure)]
        pub row: i32,                        // Grid::ROW_PROPERTY, Grid::get_row(&o), Grid::set_row(&o, 1)
    }
}
dependency_property! {                       // also adds properties to a class, from any module of its crate
    impl Slider {
        #[property(add_owner = TextElement::FONT_SIZE_PROPERTY)]
        pub font_size: f64,                  // the same property under a second owner
    }
}

#[test]
fn a_coerced_value_returns_when_the_range_allows_it() {
    let range = RangeBase::new();
    range.set_value(100.0);
    assert_eq!(range.value(), 1.0);
    range.set_minimum(1.0);
    assert_eq!(range.value(), 1.0);
    range.set_maximum(200.0);
    assert_eq!(range.value(), 100.0);
    assert!(range.try_set_value(f64::NAN).is_err());
}

#[test]
fn a_slider_has_its_own_default_a_shared_font_size_and_a_row() {
    let (parent, slider) = (Element::new(), Slider::new());
    parent.add_child(&slider).unwrap();
    TextElement::set_font_size(&parent, 20.0);
    Grid::set_row(&slider, 1);
    assert_eq!((slider.maximum(), slider.font_size(), Grid::get_row(&slider)), (10.0, 20.0, 1));
}
