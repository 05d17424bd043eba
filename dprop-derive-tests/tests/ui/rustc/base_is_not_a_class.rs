use dprop::prelude::*;

pub struct Plain;

#[dependency_object(extends = Plain)]
pub struct Gauge {
    #[property]
    pub value: f64,
}

fn main() {}
