use dprop::prelude::*;

pub struct Grid;

dependency_property! {
    impl Grid {
        #[property]
        pub row: i32,
    }
}

fn main() {}
