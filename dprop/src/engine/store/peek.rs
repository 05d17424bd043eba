use std::cell::Cell;

/// Reads what is in a `Cell`, which costs less than borrowing a `RefCell`. `read` must not come back to the cell.
#[inline(always)]
pub(crate) fn peek<T: Default, R>(cell: &Cell<T>, read: impl FnOnce(&T) -> R) -> R {
    let value = cell.take();
    let result = read(&value);
    // What this replaces is the empty default, which needs no dropping.
    std::mem::forget(cell.replace(value));
    result
}
