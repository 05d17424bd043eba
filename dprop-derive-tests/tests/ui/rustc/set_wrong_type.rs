use dprop::prelude::*;

#[dependency_object]
pub struct Gauge {
    #[property]
    pub value: f64,
}

fn main() {
    Gauge::new().set(Gauge::VALUE_PROPERTY, "full");
}
