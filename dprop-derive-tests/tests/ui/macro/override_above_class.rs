use dprop::prelude::*;

#[dependency_object]
pub struct Gauge {
    #[property]
    pub value: f64,
}

#[override_metadata(property = Gauge::VALUE_PROPERTY, default = 2.0)]
#[dependency_object(extends = Gauge)]
pub struct Dial;

fn main() {
    Dial::new().value();
}
