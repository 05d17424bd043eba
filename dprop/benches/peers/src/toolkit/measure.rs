//! Runs rows under the clock or under callgrind.

use std::error::Error;
use std::num::NonZeroU32;

use super::rows::{self, Row};
use super::workload::Workload;
use crate::{Outcome, callgrind, timing};

/// Nanoseconds or instructions, for one operation.
#[derive(Clone, Copy)]
pub struct Costs {
    pub dprop: f64,
    pub slint: f64,
}

impl Costs {
    pub fn ratio(self) -> f64 {
        self.dprop / self.slint
    }
}

pub fn time(row: &Row) -> Costs {
    let sides = [row.dprop, row.slint].map(|setup| {
        let mut workload = warmed_up(row, setup);
        Some(move |passes| {
            let elapsed = timing::elapsed(|| workload.run(passes));
            workload.check();
            elapsed
        })
    });
    let [dprop, slint] = timing::median_round(sides).map(|time| time.unwrap_or(f64::NAN) / f64::from(row.operations));
    Costs { dprop, slint }
}

pub fn instructions(rows: &[&Row]) -> Result<Vec<Costs>, Box<dyn Error>> {
    let keys: Vec<_> = rows.iter().map(|row| row.key).collect();
    let counts = callgrind::count(&format!("count-toolkit={}", keys.join(",")))?;
    if counts.len() != rows.len() * 4 {
        return Err(format!("callgrind gave {} counts for {} rows", counts.len(), rows.len()).into());
    }
    let costs = rows.iter().zip(counts.chunks_exact(4)).map(|(row, counts)| {
        let operations = f64::from(counted_passes(row) * row.operations);
        Costs { dprop: (counts[1] - counts[0]) / operations, slint: (counts[3] - counts[2]) / operations }
    });
    Ok(costs.collect())
}

/// What [`instructions`] runs under callgrind.
pub fn run_counted(keys: &str) -> Outcome {
    for row in rows::select(keys)? {
        for setup in [row.dprop, row.slint] {
            let mut workload = warmed_up(row, setup);
            for passes in [counted_passes(row), counted_passes(row) * 2] {
                callgrind::counted_section(&mut || workload.run(passes));
            }
            workload.check();
        }
    }
    Ok(())
}

/// Takes `ROW,PASSES`, and runs dprop's side of that row in one counted section, for a profiler to look at.
pub fn repeat(argument: &str) -> Outcome {
    let usage = || format!("`repeat` takes a row and a number of passes, as in `repeat=bind,1000`, not `{argument}`");
    let (key, passes) = argument.split_once(',').ok_or_else(usage)?;
    let (row, passes) = (rows::find(key)?, passes.parse::<NonZeroU32>().map_err(|_| usage())?.get());
    let mut workload = warmed_up(row, row.dprop);
    callgrind::counted_section(&mut || workload.run(passes));
    workload.check();
    println!("{}: {} operations", row.name, u64::from(passes) * u64::from(row.operations));
    Ok(())
}

fn counted_passes(row: &Row) -> u32 {
    if row.operations == 1 { 1000 } else { 4 }
}

/// The first passes fill caches and grow buffers.
fn warmed_up(row: &Row, setup: fn() -> Box<dyn Workload>) -> Box<dyn Workload> {
    let mut workload = setup();
    workload.run(counted_passes(row));
    workload
}
