use dprop::prelude::*;

#[derive(Default, PartialEq)]
pub struct Unit;

#[dependency_object]
pub struct Gauge {
    #[property]
    pub value: Unit,
}

fn main() {}
