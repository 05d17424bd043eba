//! Plays scenarios recorded from WPF through dprop's public API. `traces/README.md` describes the format.

mod classes;
mod format;
mod library;
mod state;
mod world;

use std::thread;

use format::Scenario;
use world::World;

/// Why a scenario failed.
type Failure = Box<dyn std::error::Error>;

/// Plays the scenario on one line of a trace, and checks the whole state after each step.
///
/// # Errors
/// A report that names the scenario and the step, with `explain` for a value that differs.
pub fn play(line: &str) -> Result<(), String> {
    let scenario: Scenario = serde_json::from_str(line).map_err(|error| format!("unreadable scenario: {error}"))?;
    // The theme and the clock belong to a thread, so each scenario gets one of its own.
    let outcome =
        thread::scope(|scope| scope.spawn(|| play_steps(&scenario).map_err(|error| error.to_string())).join());
    outcome.unwrap_or_else(|_| Err("it panicked".to_owned())).map_err(|report| format!("{}: {report}", scenario.name))
}

fn play_steps(scenario: &Scenario) -> Result<(), Failure> {
    let mut world = World::new(scenario)?;
    for (index, step) in scenario.steps.iter().enumerate() {
        world.play(step).map_err(|error| format!("step {index}: {step}\n{error}"))?;
    }
    Ok(())
}
