use dprop::prelude::*;

#[dependency_object(extends = Element)]
pub struct Gauge {
    #[property(read_only)]
    pub peak: f64,
}

fn main() {
    let _ = Binding::itself(Gauge::PEAK_PROPERTY).two_way();
}
