use dprop::prelude::*;

#[dependency_object(extends = Elemnt)]
pub struct Gauge {
    #[property]
    pub value: f64,
}

fn main() {}
