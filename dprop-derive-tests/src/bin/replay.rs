//! Plays trace files recorded from WPF: `replay FILE...`.

#![forbid(unsafe_code)]

use std::process::ExitCode;

use dprop_derive_tests::replay;

fn main() -> ExitCode {
    let (mut passed, mut failed) = (0, 0);
    for path in std::env::args_os().skip(1) {
        let outcomes = match std::fs::read_to_string(&path) {
            Ok(text) => text.lines().filter(|line| !line.trim().is_empty()).map(replay::play).collect(),
            Err(error) => vec![Err(error.to_string())],
        };
        for outcome in outcomes {
            match outcome {
                Ok(()) => passed += 1,
                Err(report) => {
                    println!("{}: {report}\n", path.display());
                    failed += 1;
                }
            }
        }
    }
    if passed + failed == 0 {
        eprintln!("no scenario was played; usage: replay FILE...");
    }
    println!("{passed} passed, {failed} failed");
    if failed == 0 && passed > 0 { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}
