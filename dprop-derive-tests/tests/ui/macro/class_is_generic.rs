use dprop::prelude::*;

#[dependency_object]
pub struct Gauge<T> {
    #[property]
    pub value: T,
}

fn main() {
    let _ = Gauge { value: 1 };
}
