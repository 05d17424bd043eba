use dprop::prelude::*;

#[dependency_object(extends = Element)]
pub struct Gauge {
    #[property(read_only)]
    pub peak: f64,
}

fn main() {
    let _ = Style::builder().set(Gauge::PEAK_PROPERTY, 1.0);
}
