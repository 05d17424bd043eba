use dprop::prelude::*;

pub struct Grid;

dependency_property! {
    impl Grid {
        #[property(attached)]
        pub row: i32;
    }
}

fn main() {
    Grid::get_row(&DependencyObject::new());
}
