use dprop::prelude::*;

#[dependency_object]
pub struct Gauge {
    #[property]
    pub value: f64,
}

#[dependency_object(extends = Gauge)]
pub struct Dial {
    #[override_metadata(property = Gauge::VALUE_PROPERTY, default = 2.0)]
    ticks: u32,
}

fn main() {}
