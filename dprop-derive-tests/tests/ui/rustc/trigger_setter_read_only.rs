use dprop::prelude::*;

#[dependency_object(extends = Element)]
pub struct Gauge {
    #[property]
    pub value: f64,
    #[property(read_only)]
    pub peak: f64,
}

fn main() {
    let _ = Trigger::when(Gauge::VALUE_PROPERTY, 1.0).set_resource(Gauge::PEAK_PROPERTY, "peak");
}
