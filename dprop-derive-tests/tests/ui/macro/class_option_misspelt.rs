use dprop::prelude::*;

#[dependency_object(extend = DependencyObject)]
pub struct Gauge {
    #[property]
    pub value: f64,
}

fn main() {
    let gauge = Gauge::new();
    gauge.set_value(gauge.value());
}
