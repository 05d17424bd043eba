use dprop::{BindingSource, Notifier};

#[derive(BindingSource)]
pub struct Item {
    #[member(check = Self::positive)]
    pub price: f64,
    notifier: Notifier,
}

fn main() {}
