#[derive(Default)] #[dprop::dependency_object]
pub struct Gauge;

fn main() {
    Gauge::default().class();
}
