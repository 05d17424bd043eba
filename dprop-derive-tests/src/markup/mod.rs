//! Plays markup cases that were recorded from WPF. `wpf-markup/README.md` describes them.
//!
//! This folder only declares the cases' classes and takes their steps. What a case tests is in the library.

mod classes;
mod json;
mod judge;
mod loader;
mod model;
mod outcome;
mod paths;
mod player;
mod presenters;
mod values;

use serde_json::Value as Json;

pub use outcome::{Outcome, Verdict};

/// Plays each case of a file, and gives its id with its outcome. A line that is no case is an error.
pub fn play_all(file: &str) -> Result<Vec<(String, Outcome)>, String> {
    let lines = file.lines().zip(1..).filter(|(line, _)| !line.trim().is_empty());
    lines.map(|(line, number)| play(line).map_err(|error| format!("line {number}: {error}"))).collect()
}

fn play(line: &str) -> Result<(String, Outcome), String> {
    let case: Json = serde_json::from_str(line).map_err(|error| error.to_string())?;
    let id = case["id"].as_str().ok_or("the case has no id")?.to_owned();
    // A thread of its own gives the case its own clock and application.
    let outcome = std::thread::spawn(move || judge::judge(&case)).join();
    Ok((id, outcome.unwrap_or(Outcome { verdict: Verdict::Panic, differences: Vec::new(), message: None })))
}
