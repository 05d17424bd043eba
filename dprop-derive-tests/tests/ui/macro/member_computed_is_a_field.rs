use std::cell::Cell;

use dprop::{BindingSource, Notifier};

#[derive(BindingSource)]
#[dprop(computed = price)]
pub struct Item {
    pub price: Cell<f64>,
    notifier: Notifier,
}

fn main() {}
