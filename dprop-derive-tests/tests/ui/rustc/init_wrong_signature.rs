use dprop::prelude::*;

impl Gauge {
    fn init(&mut self) {}
}

#[dependency_object(init = Self::init)]
pub struct Gauge {
    #[property]
    pub value: f64,
}

fn main() {
    let gauge = Gauge::new();
    gauge.set_value(gauge.value());
}
