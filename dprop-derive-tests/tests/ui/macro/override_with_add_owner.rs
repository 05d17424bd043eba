use dprop::prelude::*;

#[dependency_object]
pub struct Gauge {
    #[property]
    pub value: f64,
}

#[dependency_object(extends = Gauge)]
#[override_metadata(add_owner = Gauge::VALUE_PROPERTY)]
pub struct Dial;

fn main() {}
