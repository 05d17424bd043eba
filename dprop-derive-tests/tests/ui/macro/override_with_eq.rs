use dprop::prelude::*;

#[dependency_object]
pub struct Gauge {
    #[property]
    pub value: f64,
}

#[dependency_object(extends = Gauge)]
#[override_metadata(property = Gauge::VALUE_PROPERTY, eq = |a, b| a == b)]
pub struct Dial;

fn main() {}
