use dprop::prelude::*;

#[dependency_object(extend = DependencyObject)]
pub struct Gauge {
    #[property(inherit, default)]
    pub value: f64,
    #[property(coerce = "limit")]
    pub maximum: f64,
}

fn main() {
    let gauge = Gauge::new();
    gauge.set_value(gauge.value());
}
