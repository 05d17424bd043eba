//! The classes that the markup in these tests builds.

use std::str::FromStr;
use std::time::Duration;

use dprop::prelude::*;
use dprop::xaml::{FromXaml, parse_color};
use dprop::{Interpolate, Items, ObservableList};

#[derive(Clone, Copy, Debug, Default, PartialEq, Interpolate)]
pub struct Color(pub [u8; 4]);

pub const RED: Color = Color([255, 255, 0, 0]);
pub const GREEN: Color = Color([255, 0, 128, 0]);
pub const BLUE: Color = Color([255, 0, 0, 255]);

impl FromXaml for Color {
    fn from_xaml(text: &str) -> Result<Self, String> {
        parse_color(text).map(Self)
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, FromXaml, Interpolate)]
pub struct Thickness(pub f64, pub f64, pub f64, pub f64);

#[derive(Clone, Copy, Debug, Default, PartialEq, FromXaml)]
pub enum Visibility {
    #[default]
    Visible,
    Hidden,
    Collapsed,
}

/// Has `FromStr` alone.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Stars(pub usize);

impl FromStr for Stars {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        if text.chars().all(|c| c == '*') { Ok(Self(text.len())) } else { Err("only stars") }
    }
}

#[dependency_object(extends = Element)]
pub struct Control {
    #[property]
    pub background: Color,
    #[property]
    pub margin: Thickness,
    #[property]
    pub visibility: Visibility,
    #[property(validate = |width| width.is_nan() || *width >= 0.0)]
    pub width: f64,
    #[property(default = 1.0)]
    pub opacity: f64,
    #[property(inherits, default = 12.0)]
    pub font_size: f64,
    #[property]
    pub is_mouse_over: bool,
    #[property]
    pub is_checked: Option<bool>,
    #[property(read_only(vis = "pub"))]
    pub is_pressed: bool,
    #[property]
    pub delay: Duration,
    #[property]
    pub rating: Stars,
    #[property]
    pub dashes: Vec<f64>,
    #[property]
    pub items: Items,
    #[property]
    pub item_template: Option<DataTemplate>,
    #[property(affects_render)]
    pub fill: Option<Brush>,
    #[property]
    pub tag: DataContext,
    #[property(not_data_bindable, animation_prohibited)]
    pub serial: i32,
}

#[dependency_object(extends = Control, content = content)]
pub struct Button {
    #[property(into)]
    pub content: String,
}

#[dependency_object(extends = Control, content = text)]
pub struct TextBlock {
    #[property(into)]
    pub text: String,
}

#[dependency_object(extends = Control)]
pub struct TextBox {
    #[property(into, binds_two_way_by_default)]
    pub text: String,
}

#[dependency_object(extends = Control, content = child)]
pub struct Border {
    #[property(child)]
    pub child: Option<Element>,
}

#[dependency_object(extends = Control)]
pub struct Panel;

#[dependency_object(extends = Panel)]
pub struct Grid {
    #[property(default_with = |_| ObservableList::new())]
    pub row_definitions: ObservableList<RowDefinition>,
    #[property(read_only, default_with = |_| ObservableList::new())]
    pub guides: ObservableList<RowDefinition>,
    #[property(attached)]
    pub row: i32,
}

#[dependency_object]
pub struct RowDefinition {
    #[property]
    pub height: f64,
}

/// Rejects a value above its limit, so the order of writes matters to it.
#[dependency_object(extends = Control)]
pub struct Gauge {
    #[property(try_coerce = |gauge: &Self, amount| (amount <= gauge.limit()).then_some(amount))]
    pub amount: f64,
    #[property(default = 1.0)]
    pub limit: f64,
}

#[dependency_object(no_default)]
pub struct Brush;

#[dependency_object(extends = Brush, content = color)]
pub struct FlatBrush {
    #[property]
    pub color: Color,
}

#[dependency_object(extends = Brush, content = stops)]
pub struct GradientBrush {
    #[property(affects_render)]
    pub stops: Vec<GradientStop>,
}

#[dependency_object]
pub struct GradientStop {
    #[property]
    pub color: Color,
}

pub fn fill_of(control: &Control) -> Color {
    control.fill().unwrap().downcast::<FlatBrush>().unwrap().color()
}

#[dependency_object(extends = Element)]
pub struct T1 {
    #[property]
    pub int_test: i32,
}

#[dependency_object(extends = Element)]
pub struct T2 {
    #[property(add_owner = T1::INT_TEST_PROPERTY)]
    pub int_test: i32,
}

#[dependency_object]
pub struct Game {
    #[property]
    pub team: Option<Team>,
}

#[dependency_object]
pub struct Team {
    #[property(into)]
    pub team_name: String,
    #[property]
    pub score: f64,
    #[property]
    pub visibility: Visibility,
    #[property]
    pub wins: u8,
    #[property]
    pub rating: Option<f64>,
    #[property]
    pub motto: Option<String>,
    #[property(default_with = |_| ObservableList::new())]
    pub players: ObservableList<String>,
}

pub mod north {
    #[dprop::dependency_object]
    pub struct Pole;
}

pub mod south {
    #[dprop::dependency_object]
    pub struct Pole;
}
