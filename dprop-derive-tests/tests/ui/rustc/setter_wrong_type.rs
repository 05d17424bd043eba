use dprop::prelude::*;

#[dependency_object(extends = Element)]
pub struct Gauge {
    #[property]
    pub value: f64,
}

fn main() {
    let _ = Style::builder().set(Gauge::VALUE_PROPERTY, "full");
}
