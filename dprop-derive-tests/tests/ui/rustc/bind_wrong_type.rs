use dprop::prelude::*;

#[dependency_object(extends = Element)]
pub struct Gauge {
    #[property]
    pub value: f64,
    #[property]
    pub text: String,
}

fn main() {
    let _ = Gauge::new().bind(Gauge::TEXT_PROPERTY, Binding::itself(Gauge::VALUE_PROPERTY));
}
