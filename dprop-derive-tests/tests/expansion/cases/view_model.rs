#[derive(BindingSource)]
pub struct Item {
    pub id: u32,
    /// The highest bid.
    #[member(check = Self::positive, also = label, errors = Self::price_errors)]
    pub price: Cell<f64>,
    notifier: Notifier,
}
