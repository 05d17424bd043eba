//! How the simple panels measure and arrange their children. An axis is 0 for across and 1 for down.

use dprop_examples::{Canvas, Dock, DockPanel};
use eframe::egui::{Context, Rect, Vec2, pos2};

use super::frame::pixels;
use super::node::Node;

fn with(mut size: Vec2, axis: usize, length: f32) -> Vec2 {
    size[axis] = length;
    size
}

pub fn measure_stack(egui: &Context, children: &mut [Node], room: Vec2, axis: usize) -> Vec2 {
    let sizes = children.iter_mut().map(|child| child.measure(egui, with(room, axis, f32::INFINITY)));
    sizes.fold(Vec2::ZERO, |total, size| with(total.max(size), axis, total[axis] + size[axis]))
}

pub fn arrange_stack(children: &mut [Node], room: Rect, axis: usize) {
    let mut corner = room.min;
    for child in children {
        child.arrange(Rect::from_min_size(corner, with(room.size(), axis, child.desired[axis])));
        corner[axis] += child.desired[axis];
    }
}

/// Each line of a wrap panel, with its size.
fn lines(children: &mut [Node], length: f32, axis: usize) -> Vec<(&mut [Node], Vec2)> {
    let (mut lines, mut rest) = (Vec::new(), children);
    while !rest.is_empty() {
        let (mut count, mut size) = (0, Vec2::ZERO);
        while let Some(next) = rest.get(count).filter(|next| count == 0 || size[axis] + next.desired[axis] <= length) {
            size = with(size.max(next.desired), axis, size[axis] + next.desired[axis]);
            count += 1;
        }
        let (line, others) = rest.split_at_mut(count);
        lines.push((line, size));
        rest = others;
    }
    lines
}

pub fn measure_wrap(egui: &Context, children: &mut [Node], room: Vec2, axis: usize) -> Vec2 {
    children.iter_mut().for_each(|child| _ = child.measure(egui, room));
    let (sizes, cross) = (lines(children, room[axis], axis).into_iter().map(|(_, size)| size), 1 - axis);
    sizes.fold(Vec2::ZERO, |total, size| with(total.max(size), cross, total[cross] + size[cross]))
}

pub fn arrange_wrap(children: &mut [Node], room: Rect, axis: usize) {
    let mut corner = room.min;
    // The slack keeps a line that was measured to fit exactly from breaking here.
    for (line, size) in lines(children, room.size()[axis] + 0.01, axis) {
        arrange_stack(line, Rect::from_min_size(corner, size), axis);
        corner[1 - axis] += size[1 - axis];
    }
}

pub fn measure_dock(egui: &Context, children: &mut [Node], room: Vec2) -> Vec2 {
    let (mut taken, mut total) = (Vec2::ZERO, Vec2::ZERO);
    for child in children {
        let size = child.measure(egui, (room - taken).max(Vec2::ZERO));
        let axis = usize::from(matches!(DockPanel::get_dock(&child.element), Dock::Top | Dock::Bottom));
        total = total.max(taken + size);
        taken[axis] += size[axis];
    }
    total
}

pub fn arrange_dock(children: &mut [Node], mut room: Rect, last_fills: bool) {
    let docked = children.len().saturating_sub(usize::from(last_fills));
    for child in &mut children[..docked] {
        let size = child.desired.min(room.size());
        let slot;
        match DockPanel::get_dock(&child.element) {
            Dock::Left => (slot, room) = room.split_left_right_at_x(room.left() + size.x),
            Dock::Top => (slot, room) = room.split_top_bottom_at_y(room.top() + size.y),
            Dock::Right => (room, slot) = room.split_left_right_at_x(room.right() - size.x),
            Dock::Bottom => (room, slot) = room.split_top_bottom_at_y(room.bottom() - size.y),
        }
        child.arrange(slot);
    }
    children[docked..].iter_mut().for_each(|child| child.arrange(room));
}

pub fn measure_canvas(egui: &Context, children: &mut [Node]) -> Vec2 {
    children.iter_mut().for_each(|child| _ = child.measure(egui, Vec2::INFINITY));
    Vec2::ZERO
}

pub fn arrange_canvas(children: &mut [Node], room: Rect) {
    for child in children {
        let (element, spare) = (&child.element, room.size() - child.desired);
        let offset = |near: f64, far: f64, spare: f32| match (near.is_nan(), far.is_nan()) {
            (false, _) => pixels(near),
            (true, false) => spare - pixels(far),
            (true, true) => 0.0,
        };
        let x = offset(Canvas::get_left(element), Canvas::get_right(element), spare.x);
        let y = offset(Canvas::get_top(element), Canvas::get_bottom(element), spare.y);
        child.arrange(Rect::from_min_size(pos2(room.left() + x, room.top() + y), child.desired));
    }
}
