use dprop::Interpolate;

#[derive(Clone, Interpolate)]
pub struct Label {
    size: f64,
    text: String,
}

fn main() {}
