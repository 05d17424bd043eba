use dprop::prelude::*;

pub struct Grid;

dependency_property! {
    impl Grid {
        pub fn rows() {}
    }
}

fn main() {}
