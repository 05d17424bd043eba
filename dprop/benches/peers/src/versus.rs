//! The tables that set dprop beside all its peers, mostly on `f64` properties.

use classes::{Alignment, Thickness, Widget};

use crate::systems::*;
use crate::workloads::*;
use crate::{Outcome, callgrind, heap, table, timing};

const SYSTEMS: [&str; 5] = ["dprop", "Slint", "reactive_graph", "GLib", "Cell"];

type Setup = fn() -> Run;

struct Row {
    name: &'static str,
    /// The largest share of Slint's time that counts as a success.
    target: Option<f64>,
    /// How many of the named operations one pass makes.
    operations: u32,
    /// In the order of [`SYSTEMS`].
    setups: [Option<Setup>; 5],
}

macro_rules! glib {
    ($value:expr) => {{
        #[cfg(feature = "glib")]
        let value = Some($value as _);
        #[cfg(not(feature = "glib"))]
        let value = None;
        value
    }};
}

macro_rules! objects {
    ($workload:ident) => {
        [
            Some($workload::<Dprop>),
            Some($workload::<Slint>),
            Some($workload::<ReactiveGraph>),
            glib!($workload::<Glib>),
            Some($workload::<Plain>),
        ]
    };
}

macro_rules! reactive {
    ($workload:ident $(, $links:literal)?) => {
        [
            Some($workload::<Dprop $(, $links)?>),
            Some($workload::<Slint $(, $links)?>),
            Some($workload::<ReactiveNode $(, $links)?>),
            glib!($workload::<Glib $(, $links)?>),
            None,
        ]
    };
}

macro_rules! sample {
    ($workload:ident, $ty:ty) => {
        against($workload::<$ty, Widget>, $workload::<$ty, SlintHolder<$ty>>)
    };
}

fn against(dprop: Setup, slint: Setup) -> [Option<Setup>; 5] {
    [Some(dprop), Some(slint), None, None, None]
}

fn rows(filter: &str) -> Vec<Row> {
    let row = |name, target, operations, setups| Row { name, target, operations, setups };
    let mut rows = vec![
        row("get, local", Some(1.0), 3, objects!(get_local)),
        row("get, default", Some(1.0), 3, objects!(get_default)),
        row("get, from a style of 20 setters", Some(2.0), 3, against(get_styled, get_local::<Slint>)),
        row("get, inherited from 10 levels up", Some(2.0), 3, against(get_inherited, get_local::<Slint>)),
        row("set, nobody listening", Some(1.0), 3, objects!(set)),
        row("set with one callback", Some(1.0), 1, reactive!(set_heard, 1)),
        row("set through 1 binding, and read", Some(1.5), 1, reactive!(chain, 1)),
        row("chain of 100 bindings", Some(1.0), 1, reactive!(chain, 100)),
        row("1 source, 1,000 targets, read all", Some(1.0), 1, reactive!(fan_out)),
        row("create, set 3, drop", Some(1.0), 1, objects!(create)),
        row("set with two callbacks", None, 1, reactive!(set_heard, 2)),
        row("set through a converter, and read", None, 1, reactive!(converted)),
        row("set with a coercer", None, 1, against(set_coerced, set_clamped::<Slint>)),
        row("get, 50 of 50 set", None, 50, objects!(get_full)),
        row("set, 50 of 50 set", None, 50, objects!(set_full)),
        row("get, 32-byte struct", None, 1, sample!(get_sample, Thickness)),
        row("set, 32-byte struct", None, 1, sample!(set_sample, Thickness)),
        row("get, enum", None, 1, sample!(get_sample, Alignment)),
        row("set, enum", None, 1, sample!(set_sample, Alignment)),
        row("get, string", None, 1, sample!(get_sample, String)),
        row("set, string", None, 1, sample!(set_sample, String)),
    ];
    rows.retain(|row| row.name.contains(filter));
    rows
}

fn header() -> Vec<String> {
    ["workload"].iter().chain(&SYSTEMS).chain(&["dprop ÷ Slint", "target"]).map(|&title| title.to_owned()).collect()
}

fn cells(row: &Row, costs: [Option<f64>; 5], show: fn(f64) -> String) -> Vec<String> {
    let ratio = timing::ratio(&costs);
    let verdict = row.target.map(|target| format!("{target:.1} {}", table::verdict(ratio, target)));
    let costs = costs.map(|cost| cost.map(show).unwrap_or_default());
    [row.name.to_owned()].into_iter().chain(costs).chain([format!("{ratio:.2}"), verdict.unwrap_or_default()]).collect()
}

pub fn print_times(filter: &str) -> Outcome {
    let mut lines = vec![header()];
    lines.extend(rows(filter).iter().map(|row| cells(row, median_times(row), table::time)));
    lines.push(heap_row());
    table::print(&lines);
    Ok(())
}

fn median_times(row: &Row) -> [Option<f64>; 5] {
    let systems = row.setups.map(|setup| {
        let mut run = setup?();
        Some(move |passes| timing::elapsed(|| run(passes)))
    });
    timing::median_round(systems).map(|time| Some(time? / f64::from(row.operations)))
}

/// GLib does not allocate through Rust, so it is not counted.
fn heap_row() -> Vec<String> {
    fn bytes<O: Object>() -> f64 {
        drop(O::with_three_set());
        heap::growth(O::with_three_set).1
    }
    let row = Row { name: "heap per object", target: None, operations: 1, setups: [None; 5] };
    let sizes =
        [Some(bytes::<Dprop>()), Some(bytes::<Slint>()), Some(bytes::<ReactiveGraph>()), None, Some(bytes::<Plain>())];
    let mut cells = cells(&row, sizes, |bytes| format!("{bytes} B"));
    cells.pop();
    cells.push(format!("200 B {}", table::verdict(bytes::<Dprop>(), 200.0)));
    cells
}

const COUNTED_PASSES: u32 = 8;

pub fn run_counted(filter: &str) -> Outcome {
    for setup in rows(filter).iter().flat_map(|row| row.setups).flatten() {
        let mut run = setup();
        run(COUNTED_PASSES);
        // The difference between these two leaves out the cost of the final check.
        callgrind::counted_section(&mut || run(COUNTED_PASSES));
        callgrind::counted_section(&mut || run(COUNTED_PASSES * 2));
    }
    Ok(())
}

pub fn print_instructions(filter: &str) -> Outcome {
    let counts = callgrind::count(&format!("count-versus={filter}"))?;
    let mut per_pass = counts.chunks_exact(2).map(|pair| (pair[1] - pair[0]) / f64::from(COUNTED_PASSES));
    let mut lines = vec![header()];
    for row in rows(filter) {
        let costs = row.setups.map(|setup| setup.and_then(|_| Some(per_pass.next()? / f64::from(row.operations))));
        lines.push(cells(&row, costs, |count| format!("{count:.0}")));
    }
    // The targets are for time.
    lines.iter_mut().for_each(|line| drop(line.pop()));
    table::print(&lines);
    Ok(())
}
