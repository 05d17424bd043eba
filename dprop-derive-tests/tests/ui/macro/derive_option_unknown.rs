use dprop::Interpolate;

#[derive(Clone, Interpolate)]
#[dprop(krate = dprop)]
pub struct Degrees(f64);

fn main() {}
