use dprop::prelude::*;

#[dependency_object(content = text)]
pub struct Gauge {
    pub text: String,
}

fn main() {}
