use dprop::prelude::*;

#[dependency_object(no_default)]
pub struct Gauge {
    #[property]
    pub construct: bool,
}

fn main() {}
