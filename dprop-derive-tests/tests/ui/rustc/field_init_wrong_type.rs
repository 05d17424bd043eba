use dprop::prelude::*;

#[dependency_object]
pub struct Gauge {
    #[field(init = "3")]
    ticks: u32,
}

fn main() {}
