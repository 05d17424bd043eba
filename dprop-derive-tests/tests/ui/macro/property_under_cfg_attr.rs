use dprop::prelude::*;

#[dependency_object]
pub struct Gauge {
    #[cfg_attr(unix, property(inherits))]
    pub value: f64,
}

fn main() {}
