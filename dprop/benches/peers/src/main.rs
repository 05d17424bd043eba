//! Measures dprop beside other property systems, and prints the tables of `docs/performance.md`.
//!
//! Each argument names something to run. With none, it runs `toolkit-time` and `time`, which need no valgrind.
//!
//! | Argument | Prints |
//! |---|---|
//! | `toolkit` | The main table: a toolkit's work beside Slint, in time and in instructions |
//! | `toolkit-time`, `toolkit-instructions` | One half of it |
//! | `time`, `instructions` | Single operations, mostly on `f64`, beside all peers |
//! | `scale` | How costs grow with the number of elements |
//! | `growth` | Work that could grow faster than its size, at one size and at ten times that |
//! | `list` | One edit of a sorted, filtered, presented list of 10,000 items and of 100,000 |
//! | `build` | Compile times and code size |
//!
//! The toolkit's tables and `growth` take the keys of their first column, as in `toolkit-instructions=paint,bind`.
//!
//! `repeat=ROW,PASSES` runs dprop's side of one of those rows. This profiles its passes, and nothing around them:
//!
//! ```sh
//! valgrind --tool=callgrind --toggle-collect='*::counted_section' target/release/dprop-peers repeat=bind,1000
//! ```

mod build_cost;
mod callgrind;
mod growth;
mod heap;
mod presented_list;
mod scale;
mod systems;
mod table;
mod timing;
mod toolkit;
mod versus;
mod workloads;

use std::process::ExitCode;

use toolkit::Measure;

type Outcome = Result<(), Box<dyn std::error::Error>>;

fn main() -> ExitCode {
    let mut arguments: Vec<_> = std::env::args().skip(1).collect();
    if arguments.is_empty() {
        arguments.extend(["toolkit-time", "time"].map(str::to_owned));
    }
    match arguments.iter().try_for_each(|argument| run(argument)) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}

fn run(argument: &str) -> Outcome {
    match argument.split_once('=').unwrap_or((argument, "")) {
        ("toolkit", keys) => toolkit::print(keys, &[Measure::Time, Measure::Instructions]),
        ("toolkit-time", keys) => toolkit::print(keys, &[Measure::Time]),
        ("toolkit-instructions", keys) => toolkit::print(keys, &[Measure::Instructions]),
        ("repeat", row_and_passes) => toolkit::repeat(row_and_passes),
        ("time", filter) => versus::print_times(filter),
        ("instructions", filter) => versus::print_instructions(filter),
        ("scale", largest) => scale::print(largest.parse().unwrap_or(1_000_000)),
        ("growth", keys) => growth::print(keys),
        ("list", _) => presented_list::print(),
        ("build", _) => build_cost::print(),
        // These are what runs under callgrind.
        ("count-toolkit", keys) => toolkit::run_counted(keys),
        ("count-versus", filter) => versus::run_counted(filter),
        ("count-growth", key_and_size) => growth::run_counted(key_and_size),
        ("count-list", length) => presented_list::run_counted(length.parse()?),
        ("count-scale", size) => scale::run_counted(size.parse()?),
        _ => Err(format!(
            "unknown argument `{argument}`; there are `toolkit`, `toolkit-time`, `toolkit-instructions`, `repeat`, \
             `time`, `instructions`, `scale`, `growth`, `list` and `build`"
        )
        .into()),
    }
}
