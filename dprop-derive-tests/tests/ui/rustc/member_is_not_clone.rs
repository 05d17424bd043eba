use dprop::{BindingSource, Notifier};

#[derive(BindingSource)]
pub struct Item {
    pub file: std::fs::File,
    notifier: Notifier,
}

fn main() {}
