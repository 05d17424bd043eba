//! WPF's two passes: each element is measured against the space on offer, and then arranged in the space it gets.
//!
//! The result is a flat list of [`Visual`]s, which the view keeps until the invalidation queue calls for another.

mod frame;
mod grid;
mod node;
mod panels;

use dprop::prelude::*;
use dprop_examples::{FrameworkElement, Panel, UIElement, Visibility};
use eframe::egui::{Context, Pos2, Rect, Vec2};

pub use frame::{pixels, text_rect};
use node::Node;

/// An element that shows. In a list of them, each comes after its parent and is painted over those before it.
pub struct Visual {
    pub element: Element,
    /// An index into the same list. A control's content lies in the presenter of its template.
    pub parent: Option<usize>,
    pub rect: Rect,
    pub clip: Rect,
    pub text: Option<String>,
}

/// Lays `root` out to fill `viewport`, or to be taller if it must.
pub fn lay_out(egui: &Context, root: &Element, viewport: Vec2) -> Vec<Visual> {
    let mut tree = Node::new(root.clone());
    let height = tree.measure(egui, Vec2::new(viewport.x, f32::INFINITY)).y.max(viewport.y);
    tree.arrange(Rect::from_min_size(Pos2::ZERO, Vec2::new(viewport.x, height)));

    let mut visuals = Vec::new();
    flatten(tree, None, Rect::EVERYTHING, &mut visuals);
    visuals
}

fn flatten(node: Node, parent: Option<usize>, mut clip: Rect, visuals: &mut Vec<Visual>) {
    let Node { element, mut children, rect, text, .. } = node;
    if let Some(element) = element.downcast::<FrameworkElement>() {
        element.set_actual_width(rect.width().into());
        element.set_actual_height(rect.height().into());
    }
    if element.get(UIElement::VISIBILITY_PROPERTY) != Visibility::Visible {
        return;
    }
    if element.get(UIElement::CLIP_TO_BOUNDS_PROPERTY) {
        clip = clip.intersect(rect);
    }
    let index = visuals.len();
    visuals.push(Visual { element, parent, rect, clip, text });
    children.sort_by_key(|child| Panel::get_z_index(&child.element));
    children.into_iter().for_each(|child| flatten(child, Some(index), clip, visuals));
}
