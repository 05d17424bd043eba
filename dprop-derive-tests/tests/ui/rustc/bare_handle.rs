use dprop::prelude::*;

#[dependency_object]
pub struct Brush;

#[dependency_object]
pub struct Gauge {
    #[property]
    pub value: Brush,
}

fn main() {}
