use dprop::prelude::*;

#[derive(Clone, Default)]
pub struct Unit;

#[dependency_object]
pub struct Gauge {
    #[property]
    pub value: Unit,
}

fn main() {}
