use dprop::prelude::*;

pub struct Grid;

dependency_property! {
    impl Default for Grid {
        #[property(attached)]
        pub row: i32,
    }
}

fn main() {}
