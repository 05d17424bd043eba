use dprop::prelude::*;

#[dependency_object(extends = Element)]
pub struct Gauge {
    #[property]
    pub value: f64,
    #[property]
    pub text: String,
}

fn main() {
    let _ = Binding::itself(Gauge::VALUE_PROPERTY).then(Gauge::TEXT_PROPERTY);
}
