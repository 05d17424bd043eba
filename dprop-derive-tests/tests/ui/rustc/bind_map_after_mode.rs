use dprop::prelude::*;

#[dependency_object(extends = Element)]
pub struct Gauge {
    #[property]
    pub value: f64,
}

fn main() {
    let _ = Binding::itself(Gauge::VALUE_PROPERTY).two_way().map(|value| value * 2.0);
}
