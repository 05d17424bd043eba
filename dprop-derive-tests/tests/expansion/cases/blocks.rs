dependency_property! {
    impl Grid {
        #[cfg(feature = "grid")]
        #[property(attached, affects_parent_measure, changed = Self::moved)]
        pub row: i32,
    }
    impl Slider {
        #[property(add_owner = TextElement::FONT_SIZE_PROPERTY, default = 10.0)]
        pub font_size: f64,
    }
}
