use dprop::prelude::*;

#[dependency_object(extends = Element)]
pub struct Gauge {
    #[property]
    pub text: String,
}

fn main() {
    let _ = Gauge::new().animate(Gauge::TEXT_PROPERTY, Animation::new(Default::default()));
}
