//! Prints the table.

use super::measure::{self, Costs};
use super::rows::{self, ROWS, Row};
use crate::{Outcome, scale, table};

const MEAN_TARGET: f64 = 1.5;
const HEAP_TARGET: f64 = 500.0;
const HEAP_ELEMENTS: usize = 10_000;

#[derive(Clone, Copy, PartialEq)]
pub enum Measure {
    Time,
    Instructions,
}

/// Prints the rows with these keys, with three columns for each of `measures`.
pub fn print(keys: &str, measures: &[Measure]) -> Outcome {
    let rows = rows::select(keys)?;
    let mut lines = vec![table::row(["row", "workload"])];
    lines.extend(rows.iter().map(|row| table::row([row.key, row.name])));
    lines.push(table::row(["", "geometric mean"]));

    let mut time_ratios = None;
    for measure in measures {
        match measure {
            Measure::Time => {
                let costs: Vec<_> = rows.iter().map(|row| measure::time(row)).collect();
                add_costs(&mut lines, "time", &costs, table::time);
                time_ratios = Some(ratios_and_mean(&costs));
            }
            Measure::Instructions => {
                add_costs(&mut lines, "instructions", &measure::instructions(&rows)?, |count| format!("{count:.0}"));
            }
        }
    }
    add_targets(&mut lines, &rows, time_ratios.as_deref());
    table::print(&lines);

    let bytes = scale::bytes_per_element(HEAP_ELEMENTS)?;
    let verdict = table::verdict(bytes, HEAP_TARGET);
    println!("Heap per element of a styled tree of {HEAP_ELEMENTS}: {bytes:.0} B (target {HEAP_TARGET} B {verdict})\n");
    Ok(())
}

/// Each row's ratio, and then their geometric mean.
fn ratios_and_mean(costs: &[Costs]) -> Vec<f64> {
    let ratios = costs.iter().map(|costs| costs.ratio());
    let mean = (ratios.clone().map(f64::ln).sum::<f64>() / costs.len() as f64).exp();
    ratios.chain([mean]).collect()
}

fn add_costs(lines: &mut [Vec<String>], unit: &str, costs: &[Costs], show: fn(f64) -> String) {
    add_column(lines, &format!("dprop, {unit}"), costs.iter().map(|costs| show(costs.dprop)));
    add_column(lines, &format!("Slint, {unit}"), costs.iter().map(|costs| show(costs.slint)));
    add_column(lines, "dprop ÷ Slint", ratios_and_mean(costs).iter().map(|ratio| format!("{ratio:.2}")));
}

/// A target is met or missed only in time, and the mean has one only if it covers every row.
fn add_targets(lines: &mut [Vec<String>], rows: &[&Row], time_ratios: Option<&[f64]>) {
    let is_whole = rows.iter().map(|row| row.key).eq(ROWS.iter().map(|row| row.key));
    let targets = rows.iter().map(|row| row.target).chain(is_whole.then_some(MEAN_TARGET));
    let cells = targets.enumerate().map(|(index, target)| match time_ratios {
        Some(ratios) => format!("{target:.1} {}", table::verdict(ratios[index], target)),
        None => format!("{target:.1}"),
    });
    add_column(lines, "target, in time", cells);
}

/// Lines beyond the last cell get an empty one.
fn add_column(lines: &mut [Vec<String>], title: &str, cells: impl Iterator<Item = String>) {
    let mut cells = [title.to_owned()].into_iter().chain(cells);
    lines.iter_mut().for_each(|line| line.push(cells.next().unwrap_or_default()));
}
