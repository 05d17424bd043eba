use dprop::prelude::*;

#[dependency_object]
pub struct Gauge {
    #[property]
    pub value: Unit,
}

fn main() {}
