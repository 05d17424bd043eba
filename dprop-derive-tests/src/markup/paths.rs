//! The paths by which a case names a value, such as `a/p.Fill.Opacity`.

use std::fmt;
use std::rc::Rc;

use dprop::prelude::*;
use dprop::{AnyProperty, Value, registry};

use super::model::Person;

pub type Fallible<T> = Result<T, String>;

pub fn text(error: impl fmt::Display) -> String {
    error.to_string()
}

pub fn links(path: &str) -> Vec<&str> {
    let mut is_inside = false;
    let ends_link = |c| {
        is_inside = c == '(' || is_inside && c != ')';
        c == '.' && !is_inside
    };
    path.split(ends_link).collect()
}

pub fn property(object: &DependencyObject, link: &str) -> Fallible<AnyProperty> {
    match link.strip_prefix('(') {
        Some(attached) => registry::find_property(attached.trim_end_matches(')')).map_err(text),
        None => object.class().find_property(link).map_err(text),
    }
}

pub fn object_in(value: &Value) -> Option<DependencyObject> {
    value.object().or_else(|| value.get::<DataContext>()?.object())
}

pub fn person_in(value: &Value) -> Option<Rc<Person>> {
    value.get::<DataContext>()?.source()
}
