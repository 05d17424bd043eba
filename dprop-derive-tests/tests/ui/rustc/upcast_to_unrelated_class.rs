use dprop::prelude::*;

#[dependency_object]
pub struct Gauge {
    #[property]
    pub value: f64,
}

#[dependency_object]
pub struct Brush;

fn main() {
    Gauge::new().upcast::<Brush>();
}
