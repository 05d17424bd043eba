use dprop::prelude::*;

#[dependency_object]
pub struct Gauge {
    #[field(default = 3)]
    ticks: u32,
}

fn main() {
    Gauge::new().ticks();
}
