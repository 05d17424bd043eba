//! Measures dprop beside other property systems, and prints the tables of `docs/performance.md`.
//!
//! Arguments name the tables to print: `time`, `instructions`, `scale` and `build`. With none, it prints `time`.

mod build_cost;
mod callgrind;
mod heap;
mod scale;
mod systems;
mod table;
mod versus;
mod workloads;

use std::process::ExitCode;

type Outcome = Result<(), Box<dyn std::error::Error>>;

fn main() -> ExitCode {
    let mut arguments: Vec<_> = std::env::args().skip(1).collect();
    if arguments.is_empty() {
        arguments.push("time".to_owned());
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
        ("time", filter) => versus::print_times(filter),
        ("instructions", filter) => versus::print_instructions(filter),
        ("scale", largest) => scale::print(largest.parse().unwrap_or(1_000_000)),
        ("build", _) => build_cost::print(),
        // These two are what runs under callgrind.
        ("count-versus", filter) => versus::run_counted(filter),
        ("count-scale", size) => scale::run_counted(size.parse()?),
        _ => Err(format!("unknown table `{argument}`; there are `time`, `instructions`, `scale` and `build`").into()),
    }
}
