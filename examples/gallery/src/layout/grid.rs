//! How a grid sizes its rows and columns. Each child is measured once, so that nested grids stay cheap.

use std::ops::Range;

use dprop_examples::{Grid, GridLength};
use eframe::egui::{Context, Rangef, Rect, Vec2, vec2};

use super::frame::pixels;
use super::node::Node;

/// A row or a column.
struct Track {
    length: GridLength,
    least: f32,
    most: f32,
}

impl Track {
    fn new(length: GridLength, least: f64, most: f64) -> Self {
        Self { length, least: pixels(least), most: pixels(most.max(least)) }
    }

    /// Its share of what is left of `room`. In endless room there are no shares, and it fits its content.
    fn share(&self, room: f32) -> Option<f32> {
        if let GridLength::Star(share) = self.length { room.is_finite().then_some(pixels(share)) } else { None }
    }

    fn fits_content(&self, room: f32) -> bool {
        !matches!(self.length, GridLength::Pixels(_)) && self.share(room).is_none()
    }
}

/// The columns, for axis 0, or the rows.
struct Tracks {
    axis: usize,
    all: Vec<Track>,
}

impl Tracks {
    fn both(grid: &Grid) -> [Self; 2] {
        let (columns, rows) = (grid.column_definitions().to_vec(), grid.row_definitions().to_vec());
        let columns = columns.iter().map(|column| Track::new(column.width(), column.min_width(), column.max_width()));
        let rows = rows.iter().map(|row| Track::new(row.height(), row.min_height(), row.max_height()));
        [Self::new(0, columns.collect()), Self::new(1, rows.collect())]
    }

    fn new(axis: usize, mut all: Vec<Track>) -> Self {
        if all.is_empty() {
            all.push(Track::new(GridLength::default(), 0.0, f64::INFINITY));
        }
        Self { axis, all }
    }

    /// A child beyond the last track lies in the last.
    fn covered_by(&self, child: &Node) -> Range<usize> {
        let properties =
            [[Grid::COLUMN_PROPERTY, Grid::COLUMN_SPAN_PROPERTY], [Grid::ROW_PROPERTY, Grid::ROW_SPAN_PROPERTY]];
        let [first, span] = properties[self.axis].map(|property| child.element.get(property).unsigned_abs() as usize);
        let first = first.min(self.all.len() - 1);
        first..(first + span).min(self.all.len())
    }

    fn has_share(&self, child: &Node, room: f32) -> bool {
        self.all[self.covered_by(child)].iter().any(|track| track.share(room).is_some())
    }

    /// The room that a child may use before the shares are known.
    fn offer(&self, child: &Node, room: f32) -> f32 {
        let offer = |track: &Track| match track.length {
            GridLength::Pixels(length) => pixels(length).clamp(track.least, track.most),
            GridLength::Auto => f32::INFINITY,
            GridLength::Star(_) => room,
        };
        self.all[self.covered_by(child)].iter().map(offer).sum()
    }

    fn lengths(&self, children: &[Node], room: f32) -> Vec<f32> {
        let exact = |track: &Track| if let GridLength::Pixels(length) = track.length { pixels(length) } else { 0.0 };
        let mut lengths: Vec<f32> = self.all.iter().map(|track| exact(track).clamp(track.least, track.most)).collect();
        let mut fitted: Vec<_> = children.iter().filter(|child| !self.has_share(child, room)).collect();
        fitted.sort_by_key(|child| self.covered_by(child).len());
        fitted.into_iter().for_each(|child| self.make_room(child, room, &mut lengths));
        self.share_out(room, &mut lengths);
        lengths
    }

    fn make_room(&self, child: &Node, room: f32, lengths: &mut [f32]) {
        let lack = (child.desired[self.axis] - lengths[self.covered_by(child)].iter().sum::<f32>()).max(0.0);
        let growing: Vec<_> = self.covered_by(child).filter(|&index| self.all[index].fits_content(room)).collect();
        for &index in &growing {
            lengths[index] = (lengths[index] + lack / growing.len() as f32).min(self.all[index].most);
        }
    }

    /// A track whose share breaks its limits is held to them, and the others share again.
    fn share_out(&self, room: f32, lengths: &mut [f32]) {
        let shares = self.all.iter().enumerate().filter_map(|(index, track)| Some((index, track.share(room)?)));
        let mut open: Vec<_> = shares.collect();
        while !open.is_empty() {
            open.iter().for_each(|&(index, _)| lengths[index] = 0.0);
            let left = (room - lengths.iter().sum::<f32>()).max(0.0);
            let total = open.iter().map(|(_, share)| share).sum::<f32>().max(f32::MIN_POSITIVE);
            let count = open.len();
            open.retain(|&(index, share)| {
                let (fair, track) = (left * (share / total), &self.all[index]);
                lengths[index] = fair.clamp(track.least, track.most);
                lengths[index] == fair
            });
            if open.len() == count {
                return;
            }
        }
    }

    fn range(&self, child: &Node, lengths: &[f32], start: f32) -> Rangef {
        let Range { start: first, end } = self.covered_by(child);
        let edge = |index: usize| start + lengths[..index].iter().sum::<f32>();
        Rangef::new(edge(first), edge(end))
    }
}

pub fn measure(egui: &Context, grid: &Grid, children: &mut [Node], room: Vec2) -> Vec2 {
    let [columns, rows] = Tracks::both(grid);
    for child in children.iter_mut().filter(|child| !columns.has_share(child, room.x)) {
        child.measure(egui, vec2(columns.offer(child, room.x), rows.offer(child, room.y)));
    }
    let widths = columns.lengths(children, room.x);
    for child in children.iter_mut().filter(|child| columns.has_share(child, room.x)) {
        child.measure(egui, vec2(columns.range(child, &widths, 0.0).span(), rows.offer(child, room.y)));
    }
    [columns, rows].map(|tracks| tracks.lengths(children, f32::INFINITY).iter().sum()).into()
}

pub fn arrange(grid: &Grid, children: &mut [Node], room: Rect) {
    let [columns, rows] = Tracks::both(grid);
    let (widths, heights) = (columns.lengths(children, room.width()), rows.lengths(children, room.height()));
    for child in children {
        let (across, down) = (columns.range(child, &widths, room.left()), rows.range(child, &heights, room.top()));
        child.arrange(Rect::from_x_y_ranges(across, down));
    }
}
