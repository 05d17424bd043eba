#[derive(dprop::Bindable)]
pub struct Point {
    pub x: f64,
}

fn main() {}
