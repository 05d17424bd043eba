use dprop::prelude::*;

#[dependency_object]
pub struct Gauge {
    #[property]
    pub value: &str,
}

fn main() {
    let gauge = Gauge::new();
    gauge.set_value(gauge.value());
}
