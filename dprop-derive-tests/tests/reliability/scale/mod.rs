//! Huge structures need no more stack than small ones, and work in proportion to their size.

mod chains;
mod costs;
mod nesting;
mod trees;

const LONG: usize = 100_000;
