use dprop::prelude::*;

#[dependency_object]
pub struct Gauge {
    #[property(read_only)]
    pub value: f64,
}

#[dependency_object(extends = Gauge)]
#[override_metadata(property = Gauge::VALUE_PROPERTY, default = 2.0)]
pub struct Dial;

fn main() {}
