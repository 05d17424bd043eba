use std::cell::Cell;

use dprop::BindingSource;

#[derive(BindingSource)]
pub struct Item {
    pub price: Cell<f64>,
}

pub fn accessors_remain(item: &Item) {
    item.set_price(item.price());
}

fn main() {}
