//! What the rows share.

use classes::Widget;
use dprop::prelude::*;

/// Runs the part of a row that is measured. A row calls it once.
pub type Count = fn(&mut dyn FnMut());

pub const OPACITY: Property<f64> = Widget::OPACITY_PROPERTY;

pub const NAMESPACE: &str = r#"xmlns:x="http://schemas.microsoft.com/winfx/2006/xaml""#;

pub fn widgets(count: usize) -> Vec<Widget> {
    (0..count).map(|_| Widget::new()).collect()
}

/// A new last child of `parent`.
pub fn child_of(parent: &DependencyObject) -> Widget {
    let child = Widget::new();
    parent.add_child(&child).unwrap();
    child
}

/// Widgets below `root`, each the child of the one before.
pub fn nested(root: &DependencyObject, depth: usize) -> Vec<Widget> {
    std::iter::successors(Some(child_of(root)), |parent| Some(child_of(parent))).take(depth).collect()
}

#[track_caller]
pub fn assert_opacities(widgets: &[Widget], expected: impl Fn(usize) -> f64) {
    assert!(!widgets.is_empty());
    for (index, widget) in widgets.iter().enumerate() {
        assert_eq!(widget.opacity(), expected(index), "widget {index}");
    }
}
