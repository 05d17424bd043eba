use dprop::prelude::*;

mod widgets {
    use dprop::prelude::*;

    #[dependency_object]
    pub struct Gauge {
        #[property(read_only)]
        pub value: f64,
    }
}

fn main() {
    widgets::Gauge::new().set(widgets::Gauge::VALUE_KEY, 1.0);
}
