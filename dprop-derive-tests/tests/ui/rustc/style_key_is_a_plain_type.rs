use dprop::prelude::*;

#[dependency_object(default_style_key = String)]
pub struct Gauge {
    #[property]
    pub value: f64,
}

fn main() {
    let gauge = Gauge::new();
    gauge.set_value(gauge.value());
}
