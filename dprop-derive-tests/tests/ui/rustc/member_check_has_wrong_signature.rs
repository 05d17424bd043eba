use std::cell::Cell;

use dprop::{BindingSource, Notifier};

#[derive(BindingSource)]
pub struct Item {
    #[member(check = Self::positive)]
    pub price: Cell<f64>,
    notifier: Notifier,
}

impl Item {
    fn positive(price: f64) -> bool {
        price > 0.0
    }
}

fn main() {}
