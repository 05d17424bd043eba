use dprop::prelude::*;

#[derive(Clone, Debug, PartialEq)]
#[dependency_object]
pub struct Gauge {
    #[property]
    pub value: f64,
    #[property]
    pub next: Option<Gauge>,
}

fn main() {
    let gauge = Gauge::new();
    gauge.clone().set_value(gauge.value());
}
