use dprop::prelude::*;

#[dependency_object(extends = Gauge)]
pub struct Gauge {
    #[property]
    pub value: f64,
}

fn main() {
    let gauge = Gauge::new();
    gauge.set_value(gauge.value());
}
