use dprop::prelude::*;

#[dependency_object]
pub struct Gauge {
    #[property]
    pub value: f64,
}

#[dependency_object]
pub struct Dial {
    #[property(add_owner = Gauge::VALUE_PROPERTY)]
    pub value: i32,
}

fn main() {}
