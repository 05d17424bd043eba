use dprop::prelude::*;

#[derive(Clone, PartialEq)]
pub struct Unit;

#[dependency_object]
pub struct Gauge {
    #[property]
    pub value: Unit,
}

fn main() {}
