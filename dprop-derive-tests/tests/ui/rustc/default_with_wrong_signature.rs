use dprop::prelude::*;

#[dependency_object]
pub struct Gauge {
    #[property(default_with = Vec::new)]
    pub value: Vec<u8>,
}

fn main() {
    let gauge = Gauge::new();
    gauge.set_value(gauge.value());
}
