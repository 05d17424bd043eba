use dprop::prelude::*;

impl Gauge {
    fn limit(&self, value: i32) -> i32 {
        value
    }
}

#[dependency_object]
pub struct Gauge {
    #[property(coerce = Self::limit)]
    pub value: f64,
}

fn main() {
    let gauge = Gauge::new();
    gauge.set_value(gauge.value());
}
