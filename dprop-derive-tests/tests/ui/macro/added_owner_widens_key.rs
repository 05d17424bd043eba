use dprop::prelude::*;

#[dependency_object]
pub struct Gauge {
    #[property(read_only)]
    pub value: f64,
}

#[dependency_object]
pub struct Dial {
    #[property(add_owner = Gauge::VALUE_PROPERTY, read_only(vis = "pub"))]
    pub value: f64,
}

fn main() {}
