//! Values, written as the cases write them.

use dprop::Value;
use dprop::prelude::*;
use serde_json::{Value as Json, json};

use super::classes::{Brush, SolidColorBrush};
use super::paths::{object_in, person_in};
use super::values::{Color, Side, Thickness};

fn number(number: f64) -> Json {
    match number {
        f64::INFINITY => json!("Infinity"),
        f64::NEG_INFINITY => json!("-Infinity"),
        _ if number.is_nan() => json!("NaN"),
        _ => json!(number),
    }
}

pub fn show(value: &Value) -> Json {
    let context = value.get::<DataContext>();
    macro_rules! as_one_of {
        ($($ty:ty => $show:expr,)*) => {$(
            if let Some(found) = value.get::<Option<$ty>>().or(value.get().map(Some)).or(context.as_ref().and_then(|it| it.value()).map(Some)) {
                return found.map_or(Json::Null, $show);
            }
        )*};
    }
    as_one_of! {
        f64 => number,
        i32 => |it| json!(it),
        bool => |it| json!(it),
        String => |it| json!(it),
        Vec<String> => |it| json!(it),
        Side => |it| json!(format!("{it:?}")),
        Color => |it| json!(it.to_string()),
        Thickness => |it| [it.left, it.top, it.right, it.bottom].map(number).into_iter().collect(),
    }
    match object_in(value) {
        Some(object) => match object.downcast::<SolidColorBrush>() {
            Some(brush) => json!(brush.color().to_string()),
            None => json!(format!("<{}>", object.class().name())),
        },
        None if person_in(value).is_some() => json!("<Person>"),
        None if context.is_some_and(|it| it.is_none()) || value.is::<Option<Brush>>() => Json::Null,
        None => json!(format!("<{}>", value.type_name())),
    }
}

pub fn agree(wpf: &Json, own: &Json, tolerance: f64) -> bool {
    match (wpf, own) {
        (Json::Number(a), Json::Number(b)) => (a.as_f64().unwrap() - b.as_f64().unwrap()).abs() <= tolerance,
        (Json::Array(a), Json::Array(b)) => a.len() == b.len() && a.iter().zip(b).all(|(a, b)| agree(a, b, tolerance)),
        _ => wpf == own,
    }
}
