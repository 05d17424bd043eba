use dprop::prelude::*;

mod widgets {
    use dprop::prelude::*;

    #[dependency_object(no_default)]
    pub struct Gauge;
}

fn main() {
    widgets::Gauge::new();
}
