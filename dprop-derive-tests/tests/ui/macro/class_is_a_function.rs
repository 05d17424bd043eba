use dprop::prelude::*;

#[dependency_object]
fn gauge() {}

fn main() {
    gauge();
}
