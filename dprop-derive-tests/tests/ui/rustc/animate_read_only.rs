use dprop::prelude::*;

#[dependency_object(extends = Element)]
pub struct Gauge {
    #[property(read_only)]
    pub peak: f64,
}

fn main() {
    let _ = Gauge::new().animate(Gauge::PEAK_PROPERTY, Animation::new(Default::default()).to(1.0));
}
