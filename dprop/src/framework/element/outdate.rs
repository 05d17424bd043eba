//! Finding the elements whose styles an edit of a dictionary may change.

use std::collections::HashSet;

use super::Element;
use crate::engine::schema::Class;
use crate::engine::store::{DependencyObject, find_enrolled};

/// Restyles the elements on this thread that look for a style under one of `keys`.
pub(crate) fn restyle_all(keys: &HashSet<Class>) {
    find_enrolled(|class| looks_under(class, keys), |_| Some(true)).into_iter().flatten().for_each(restyle);
}

pub(crate) fn restyle_subtree(root: &DependencyObject, keys: &HashSet<Class>) {
    match find_by_class(root, keys) {
        Some(elements) => elements.into_iter().for_each(restyle),
        None => {
            let subtree = std::iter::once(root.clone()).chain(root.descendants());
            subtree.filter(|object| looks_under(object.class(), keys)).for_each(restyle);
        }
    }
}

/// Asks each element of the right classes whether it is in the subtree. It gives up once that has taken as many steps
/// as the subtree has objects.
fn find_by_class(root: &DependencyObject, keys: &HashSet<Class>) -> Option<Vec<DependencyObject>> {
    let mut steps = root.descendants();
    steps.next()?;
    let is_inside = |element: &DependencyObject| {
        for object in std::iter::once(element.clone()).chain(element.ancestors()) {
            steps.next()?;
            if object == *root {
                return Some(true);
            }
        }
        Some(false)
    };
    find_enrolled(|class| looks_under(class, keys), is_inside)
}

fn looks_under(class: Class, keys: &HashSet<Class>) -> bool {
    keys.contains(&class) || class.default_style_key().is_some_and(|key| keys.contains(&key))
}

fn restyle(element: DependencyObject) {
    element.run_hook(Element::STYLE_PROPERTY.erase());
}
