use dprop::Interpolate;

#[derive(Clone, Interpolate)]
pub enum Visibility {
    Visible,
}

fn main() {}
