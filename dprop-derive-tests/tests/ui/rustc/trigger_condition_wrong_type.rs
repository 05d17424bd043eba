use dprop::prelude::*;

#[dependency_object(extends = Element)]
pub struct Gauge {
    #[property]
    pub value: f64,
}

fn main() {
    let _ = Trigger::when(Gauge::VALUE_PROPERTY, true);
}
