use std::cell::Cell;

use dprop::{BindingSource, Notifier};

#[derive(BindingSource)]
pub struct Item {
    pub name: Cell<String>,
    notifier: Notifier,
}

fn main() {}
