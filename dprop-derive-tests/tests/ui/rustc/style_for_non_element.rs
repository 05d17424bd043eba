use dprop::prelude::*;

fn main() {
    let _ = Style::for_class::<DependencyObject>();
}
