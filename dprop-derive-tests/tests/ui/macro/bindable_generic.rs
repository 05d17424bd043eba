#[derive(Clone, dprop::Bindable)]
pub struct Point<T> {
    pub x: T,
}

fn main() {}
