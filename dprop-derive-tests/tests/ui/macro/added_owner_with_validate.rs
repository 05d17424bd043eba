use dprop::prelude::*;

#[dependency_object]
pub struct Gauge {
    #[property]
    pub value: f64,
}

#[dependency_object]
pub struct Dial {
    #[property(add_owner = Gauge::VALUE_PROPERTY, validate = |v| *v > 0.0)]
    pub value: f64,
}

fn main() {}
