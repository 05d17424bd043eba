use dprop::prelude::*;

#[dependency_object]
pub struct Gauge {
    #[field(init = 1.0)]
    #[property]
    pub value: f64,
}

fn main() {
    let gauge = Gauge::new();
    gauge.set_value(gauge.value());
}
