//! The classes that the topics share, and short names for their most used properties.

use dprop::prelude::*;

pub const WIDTH: Property<f64> = Widget::WIDTH_PROPERTY;
pub const HEIGHT: Property<f64> = Widget::HEIGHT_PROPERTY;
pub const TEXT: Property<String> = Widget::TEXT_PROPERTY;
pub const HOVERED: Property<bool> = Widget::IS_HOVERED_PROPERTY;
pub const PRESSED: Property<bool> = Widget::IS_PRESSED_PROPERTY;
pub const FONT_SIZE: Property<f64> = TextElement::FONT_SIZE_PROPERTY;
pub const VALUE: Property<f64> = Range::VALUE_PROPERTY;
pub const X: Property<f64> = Model::X_PROPERTY;
pub const Y: Property<f64> = Model::Y_PROPERTY;

/// Anything on the screen.
#[dependency_object(extends = Element, default_style_key, content = "content")]
pub struct Widget {
    /// How wide it is.
    #[property(validate = |width| *width >= 0.0)]
    pub width: f64,
    #[property]
    pub height: f64,
    #[property]
    pub count: i32,
    #[property(into)]
    pub text: String,
    #[property]
    pub is_hovered: bool,
    #[property]
    pub is_pressed: bool,
    #[property(read_only(vis = "pub(crate)"))]
    pub is_focused: bool,
    #[property(not_data_bindable, animation_prohibited)]
    pub serial: f64,
    #[property(try_coerce = |_, even| (even % 2 == 0).then_some(even))]
    pub even: i32,
    #[property(child)]
    pub content: Option<Element>,
    #[property(child, affects_render)]
    pub background: Option<Brush>,
    #[property(add_owner = TextElement::FONT_SIZE_PROPERTY)]
    pub font_size: f64,
}

#[dependency_object(extends = Widget, default_style_key)]
pub struct Button;

#[dependency_object(extends = Button)]
#[override_metadata(property = Widget::HEIGHT_PROPERTY, default = 7.0)]
pub struct FancyButton;

#[dependency_object(extends = Widget, default_style_key)]
#[override_metadata(property = TextElement::FONT_SIZE_PROPERTY, coerce = |_, size| size.min(40.0))]
pub struct Label;

#[dependency_object(extends = Widget)]
#[override_metadata(property = TextElement::FONT_SIZE_PROPERTY, default = 24.0)]
pub struct Heading;

#[dependency_object(extends = Widget)]
pub struct TextBox {
    #[property(into, binds_two_way_by_default, update_source = LostFocus)]
    pub input: String,
    #[property(binds_two_way_by_default)]
    pub caret: f64,
}

#[dependency_object(extends = Widget)]
pub struct Range {
    #[property(changed = Self::recoerce)]
    pub minimum: f64,
    #[property(default = 1.0, coerce = |range, maximum| maximum.max(range.minimum()), changed = Self::recoerce)]
    pub maximum: f64,
    #[property(coerce = Self::within_range, validate = |value| value.is_finite())]
    pub value: f64,
}

impl Range {
    pub fn up_to(maximum: f64) -> Self {
        let range = Self::new();
        range.set_maximum(maximum);
        range
    }

    fn recoerce(&self, _: &Change<f64>) {
        self.coerce(Self::MAXIMUM_PROPERTY);
        self.coerce(Self::VALUE_PROPERTY);
    }

    fn within_range(&self, value: f64) -> f64 {
        if value < self.minimum() {
            self.minimum()
        } else if value > self.maximum() {
            self.maximum()
        } else {
            value
        }
    }
}

#[dependency_object]
pub struct Brush {
    #[property]
    pub opacity: f64,
    #[property(affects_render)]
    pub overlay: Option<Brush>,
}

#[dependency_object]
pub struct Model {
    #[property]
    pub x: f64,
    #[property]
    pub y: f64,
    #[property(into)]
    pub title: String,
    #[property]
    pub next: Option<Model>,
    #[property(validate = |percent| (0.0..=100.0).contains(percent))]
    pub percent: f64,
    #[property(coerce = |_, whole| whole.round())]
    pub whole: f64,
}

impl Model {
    pub fn at(x: f64) -> Self {
        let model = Self::new();
        model.set_x(x);
        model
    }
}

pub struct TextElement;
pub struct Grid;

dependency_property! {
    impl TextElement {
        #[property(attached, inherits, default = 12.0, validate = |size| *size > 0.0)]
        pub font_size: f64,
    }
    impl Grid {
        #[property(attached, validate = |row| *row >= 0, affects_parent_measure)]
        pub row: i32,
    }
}
