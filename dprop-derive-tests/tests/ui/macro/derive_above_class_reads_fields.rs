mod gauges {
    use dprop::prelude::*;

    /// A gauge;
    #[derive(
        serde::Serialize, // for saving
    )]
    /* and more */
    #[allow(dead_code)]
    #[dependency_object(extends = Element)]
    pub struct Gauge {
        #[property]
        pub value: f64,
        ticks: u32,
    }
}

fn main() {
    gauges::Gauge::default().set_name("a");
}
