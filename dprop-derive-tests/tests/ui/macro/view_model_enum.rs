#[derive(dprop::BindingSource)]
pub enum Side {
    Left,
}

fn main() {}
