use dprop::prelude::*;

#[dependency_object]
pub struct Button {
    #[property]
    pub command: dprop::Command,
}

fn main() {}
