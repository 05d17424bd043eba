use dprop::Key;
use dprop::prelude::*;

fn main() {
    ResourceDictionary::new().insert(Key::<f64>::new("gap"), "wide");
}
