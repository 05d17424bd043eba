//! Controls with a value between two limits.

use dprop::prelude::*;

use crate::values::is_size;
use crate::{Control, Orientation, TickPlacement};

/// A value that is kept between a minimum and a maximum, whichever of the three is set first.
#[dependency_object(extends = Control)]
pub struct RangeBase {
    /// The lowest value.
    #[property(validate = is_finite, changed = Self::recoerce, affects_render)]
    pub minimum: f64,
    /// The highest value. It is never below the minimum.
    #[property(
        default = 1.0,
        validate = is_finite,
        coerce = Self::at_least_minimum,
        changed = Self::recoerce,
        affects_render
)]
    pub maximum: f64,
    /// The value.
    #[property(validate = is_finite, coerce = Self::within_range, binds_two_way_by_default, journal, affects_render)]
    pub value: f64,
    /// How far an arrow key moves the value.
    #[property(default = 0.1, validate = is_size)]
    pub small_change: f64,
    /// How far a page key moves the value.
    #[property(default = 1.0, validate = is_size)]
    pub large_change: f64,
}

impl RangeBase {
    fn recoerce(&self, _: &Change<f64>) {
        self.coerce(Self::MAXIMUM_PROPERTY);
        self.coerce(Self::VALUE_PROPERTY);
    }

    // Both coercers let NaN through, to the validator.
    fn at_least_minimum(&self, maximum: f64) -> f64 {
        if maximum < self.minimum() { self.minimum() } else { maximum }
    }

    fn within_range(&self, value: f64) -> f64 {
        self.at_least_minimum(if value > self.maximum() { self.maximum() } else { value })
    }
}

fn is_finite(number: &f64) -> bool {
    number.is_finite()
}

/// Shows and moves a view's position in something larger.
#[dependency_object(extends = RangeBase, default_style_key)]
pub struct ScrollBar {
    /// The direction of its track.
    #[property(default = Orientation::Vertical, affects_measure)]
    pub orientation: Orientation,
    /// How much the view shows, which gives the thumb its length.
    #[property(validate = is_size, affects_render)]
    pub viewport_size: f64,
}

/// Picks a value by a thumb on a track.
#[dependency_object(extends = RangeBase, default_style_key)]
#[override_metadata(property = RangeBase::MAXIMUM_PROPERTY, default = 10.0)]
pub struct Slider {
    /// The direction of its track.
    #[property(affects_measure)]
    pub orientation: Orientation,
    /// The distance between ticks.
    #[property(default = 1.0, validate = is_size, affects_render)]
    pub tick_frequency: f64,
    /// Where the ticks show.
    #[property(affects_render)]
    pub tick_placement: TickPlacement,
    /// Whether the user can only pick a tick.
    #[property]
    pub is_snap_to_tick_enabled: bool,
    /// Whether the value grows the other way along the track.
    #[property(affects_render)]
    pub is_direction_reversed: bool,
    /// Whether a click on the track moves the thumb all the way there.
    #[property]
    pub is_move_to_point_enabled: bool,
}

/// Shows how far some work has come.
#[dependency_object(extends = RangeBase, default_style_key)]
#[override_metadata(property = RangeBase::MAXIMUM_PROPERTY, default = 100.0)]
pub struct ProgressBar {
    /// Whether it shows only that work is going on, and no value.
    #[property(affects_render)]
    pub is_indeterminate: bool,
}
