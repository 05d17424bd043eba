use dprop::prelude::*;

#[dependency_object]
pub struct Gauge {
    #[property]
    pub value: f64,
}

#[dependency_object(extends = Gauge)]
#[override_metadata(property = Gauge::VALUE_PROPERTY, read_only)]
pub struct Dial;

fn main() {}
