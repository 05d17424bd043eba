use dprop::prelude::*;

pub struct Grid<T>(T);

dependency_property! {
    impl<T> Grid<T> {
        #[property(attached)]
        pub row: i32,
    }
}

fn main() {}
