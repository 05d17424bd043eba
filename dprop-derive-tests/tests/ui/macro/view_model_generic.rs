use std::cell::Cell;

use dprop::{BindingSource, Notifier};

#[derive(BindingSource)]
pub struct Item<T> {
    pub price: Cell<T>,
    pub notifier: Notifier,
}

fn main() {}
