use dprop::prelude::*;

dependency_property! {
    #[property(attached)]
    pub row: i32,
}

fn main() {}
