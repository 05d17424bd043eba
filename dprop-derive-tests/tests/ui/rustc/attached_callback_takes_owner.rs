use dprop::prelude::*;

pub struct Grid;

impl Grid {
    fn moved(&self, _: &Change<i32>) {}
}

dependency_property! {
    impl Grid {
        #[property(attached, changed = Self::moved)]
        pub row: i32,
    }
}

fn main() {}
