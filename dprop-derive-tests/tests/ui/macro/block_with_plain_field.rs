use dprop::prelude::*;

#[dependency_object]
pub struct Grid;

dependency_property! {
    impl Grid {
        pub row: i32,
    }
}

fn main() {}
