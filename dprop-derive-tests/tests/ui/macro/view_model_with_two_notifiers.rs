use dprop::{BindingSource, Notifier};

#[derive(BindingSource)]
pub struct Item {
    notifier: Notifier,
    pub other: Notifier,
}

fn main() {}
