use dprop::prelude::*;

#[dependency_object]
pub struct Gauge {
    #[property(read_only)]
    pub value: f64,
}

fn main() {
    Gauge::new().set(Gauge::VALUE_PROPERTY, 1.0);
}
