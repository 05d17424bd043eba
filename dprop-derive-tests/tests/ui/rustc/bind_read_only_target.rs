use dprop::prelude::*;

#[dependency_object(extends = Element)]
pub struct Gauge {
    #[property]
    pub value: f64,
    #[property(read_only)]
    pub peak: f64,
}

fn main() {
    let _ = Gauge::new().bind(Gauge::PEAK_PROPERTY, Binding::itself(Gauge::VALUE_PROPERTY));
}
