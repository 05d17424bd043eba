use dprop::prelude::*;

#[dependency_object]
pub struct Gauge {
    #[property(try_coerce = |_, v| v)]
    pub value: f64,
}

fn main() {
    let gauge = Gauge::new();
    gauge.set_value(gauge.value());
}
