//! The main table: what a toolkit does with its own types, in dprop and in Slint.
//!
//! # Method
//!
//! - **The work.** A row repeats one pass, and each pass writes other values than the one before. Costs are given for
//!   one operation: a pass, or one element where a pass covers many. A host listens only in the row that says so.
//! - **Equal work.** Slint has no styles, inheritance, coercers or data contexts. On its side a setter is a plain
//!   write, a trigger or an inherited value is a binding, a coercer is code before the write, and a binding holds its
//!   view model directly. Slint evaluates a binding only when it is read, so both sides read whatever is bound.
//! - **Checks.** Both sides of a row must give the result that one function expects. It is checked after every run of
//!   passes, and again after one more pass, outside what is timed or counted.
//! - **Time.** The sides take turns for 101 rounds of at least 4 ms each. A row shows the round with the median
//!   dprop ÷ Slint.
//! - **Instructions.** After a run to warm up, callgrind counts a run of some length and one of twice that length.
//!   A row shows the difference, for one operation. The length is 1,000 passes, or 4 where a pass covers many elements.
//! - **Targets.** They are for time. The mean is the geometric mean of the rows' ratios.
//!
//! `scenario` has the values and sizes that the sides share, `with_dprop` and `with_slint` do the work, and `rows`
//! pairs them with what is expected. `measure` runs a row, and `report` prints the table.

mod measure;
mod report;
mod rows;
mod scenario;
mod slint_control;
mod with_dprop;
mod with_slint;
mod workload;

pub use measure::{repeat, run_counted};
pub use report::{Measure, print};
