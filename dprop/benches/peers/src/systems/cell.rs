use std::cell::Cell;

/// The floor: a boxed struct of plain cells, which can notify nobody.
pub struct Plain(Box<[Cell<f64>; 50]>);

super::indexed_object!(
    Plain,
    Self(Box::new([const { Cell::new(0.0) }; 50])),
    |plain, index| plain.0[index].get(),
    |value| plain.0[index].set(value)
);
