use dprop::prelude::*;

pub struct Unit;

#[dependency_object]
pub struct Gauge {
    unit: Unit,
}

fn main() {}
