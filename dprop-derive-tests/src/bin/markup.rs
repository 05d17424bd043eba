//! Plays a file of markup cases recorded from WPF: `markup FILE`.

#![forbid(unsafe_code)]

use std::process::ExitCode;

use dprop_derive_tests::markup::{Verdict, play_all};

fn main() -> ExitCode {
    let Some(path) = std::env::args_os().nth(1) else {
        eprintln!("usage: markup FILE");
        return ExitCode::FAILURE;
    };
    let file = std::fs::read_to_string(&path).map_err(|error| error.to_string());
    let outcomes = match file.and_then(|file| play_all(&file)) {
        Ok(outcomes) => outcomes,
        Err(error) => {
            eprintln!("{}: {error}", path.display());
            return ExitCode::FAILURE;
        }
    };
    let differing: Vec<_> = outcomes.iter().filter(|(_, outcome)| outcome.verdict != Verdict::Same).collect();
    for (id, outcome) in &differing {
        println!("{id}\t{outcome}");
    }
    println!("{} of {} cases agree with WPF", outcomes.len() - differing.len(), outcomes.len());
    if differing.is_empty() && !outcomes.is_empty() { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}
