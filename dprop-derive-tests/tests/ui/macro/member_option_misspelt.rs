use std::cell::Cell;

use dprop::{BindingSource, Notifier};

#[derive(BindingSource)]
pub struct Item {
    #[member(chek = Self::positive)]
    pub price: Cell<f64>,
    notifier: Notifier,
}

fn main() {}
