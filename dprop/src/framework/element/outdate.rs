//! Finding the elements whose styles an edit of a dictionary may change.

use std::collections::HashSet;

use super::Element;
use crate::engine::schema::Class;
use crate::engine::store::{DependencyObject, each_enrolled};

/// Restyles the elements on this thread that look for a style under one of `keys`.
pub(crate) fn restyle_all(keys: &HashSet<Class>) {
    each_enrolled(|element| restyle_if(element, keys));
}

pub(crate) fn restyle_subtree(root: &DependencyObject, keys: &HashSet<Class>) {
    std::iter::once(root.clone()).chain(root.descendants()).for_each(|object| restyle_if(&object, keys));
}

fn restyle_if(object: &DependencyObject, keys: &HashSet<Class>) {
    if keys.contains(&object.class()) || object.class().default_style_key().is_some_and(|key| keys.contains(&key)) {
        object.run_hook(Element::STYLE_PROPERTY.erase());
    }
}
