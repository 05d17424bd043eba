use dprop::prelude::*;

#[dependency_object(crate = "dprop")]
pub struct Gauge {
    #[property]
    pub value: f64,
}

fn main() {
    let gauge = Gauge::new();
    gauge.set_value(gauge.value());
}
