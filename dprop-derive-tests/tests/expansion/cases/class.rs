#[dependency_object(extends = RangeBase, init = Self::init, content = label, default_style_key)]
#[override_metadata(property = RangeBase::MAXIMUM_PROPERTY, default = 10.0)]
/// Picks a number.
pub struct Slider {
    /// The distance between ticks.
    ///
    /// Zero hides them.
    #[property(default = 1.0, coerce = Self::within_range, validate = |v| v.is_finite(), affects_render)]
    pub tick: f64,
    #[property(default = "Volume", into, update_source = LostFocus)]
    pub label: String,
    #[property(read_only(vis = "pub(crate)"))]
    pub drag_distance: f64,
    #[field(init = Cell::new(-1.0))]
    drag_origin: Cell<f64>,
}
