use dprop::prelude::*;

#[dependency_object]
pub struct Gauge {
    #[property]
    pub value: f64,
    #[property]
    pub value: i32,
}

fn main() {
    let gauge = Gauge::new();
    gauge.set_value(gauge.value());
}
