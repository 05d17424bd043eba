//! Work that could easily grow faster than its size, at one size and at ten times that.
//!
//! Each size of each row runs under callgrind in a process of its own, after a small run that fills the registry's
//! caches. A row counts only the work that it names, and then asserts the result.

mod animations;
mod bindings;
mod lists;
mod names;
mod resources;
mod rows;
mod support;

use self::rows::{ROWS, Row};
use crate::{Outcome, callgrind, table};

const TARGET: f64 = 12.0;
const WARM_UP_SIZE: usize = 10;

fn find(key: &str) -> Result<&'static Row, String> {
    let unknown = || format!("there is no row `{key}`; there are {}", ROWS.map(|row| row.key).join(", "));
    ROWS.iter().find(|row| row.key == key).ok_or_else(unknown)
}

/// Prints the rows with these keys, which are separated by commas. With none, it prints all.
pub fn print(keys: &str) -> Outcome {
    let rows: Vec<_> = match keys {
        "" => ROWS.iter().collect(),
        _ => keys.split(',').map(find).collect::<Result<_, _>>()?,
    };
    let target = format!("at most {TARGET}");
    let mut lines = vec![table::row(["key", "work", "n", "instructions", "at 10 n", "growth", &target])];
    for row in rows {
        let count = |size| callgrind::count(&format!("count-growth={},{size}", row.key)).map(|counts| counts[0]);
        let (small, large) = (count(row.size)?, count(row.size * 10)?);
        lines.push(table::row([
            row.key,
            row.work,
            &row.size.to_string(),
            &format!("{small:.2e}"),
            &format!("{large:.2e}"),
            &format!("{:.1}", large / small),
            table::verdict(large / small, TARGET),
        ]));
    }
    table::print(&lines);
    Ok(())
}

pub fn run_counted(key_and_size: &str) -> Outcome {
    let (key, size) = key_and_size.split_once(',').ok_or("`count-growth` takes a key and a size")?;
    let run = find(key)?.run;
    // A thread of its own has another clock, theme and application, so it leaves nothing in the way.
    let warm_up = std::thread::spawn(move || run(WARM_UP_SIZE, |work| work()));
    warm_up.join().map_err(|_| format!("row `{key}` failed"))?;
    run(size.parse()?, callgrind::counted_section);
    Ok(())
}
