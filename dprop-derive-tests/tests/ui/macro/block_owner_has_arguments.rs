use dprop::prelude::*;

pub struct Grid<T>(T);

dependency_property! {
    impl Grid<u8> {
        #[property(attached)]
        pub row: i32,
    }
}

fn main() {}
