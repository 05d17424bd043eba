use dprop::prelude::*;

fn send_to_worker(_: impl Send) {}

fn main() {
    send_to_worker(DependencyObject::new());
}
