use dprop::prelude::*;

#[dependency_object(extends = Element)]
pub struct Gauge {
    #[property]
    pub value: f64,
    #[property]
    pub text: String,
}

fn main() {
    let _ = Part::of::<Gauge>().template_binding(Gauge::TEXT_PROPERTY, Gauge::VALUE_PROPERTY);
}
