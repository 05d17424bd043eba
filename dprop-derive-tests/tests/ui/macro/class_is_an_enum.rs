use dprop::prelude::*;

#[dependency_object]
pub enum Gauge {
    Round,
}

fn main() {
    let _ = Gauge::Round;
}
