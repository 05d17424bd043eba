use dprop::Key;
use dprop::prelude::*;

#[dependency_object(extends = Element)]
pub struct Gauge {
    #[property]
    pub value: f64,
}

fn main() {
    let _ = Gauge::new().set_resource(Gauge::VALUE_PROPERTY, Key::<String>::new("title"));
}
