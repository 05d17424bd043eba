use dprop::prelude::*;

#[dependency_object]
pub struct Gauge {
    #[property(default)]
    pub value: f64,
}

fn main() {
    let gauge = Gauge::new();
    gauge.set_value(gauge.value());
}
