use dprop::prelude::*;

#[dependency_object]
pub struct Gauge(#[property] f64);

fn main() {}
