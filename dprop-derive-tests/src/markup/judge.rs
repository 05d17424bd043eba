//! Compares dprop with WPF after each step of a case.

use std::cell::RefCell;
use std::rc::Rc;

use dprop::diagnostics;
use serde_json::Value as Json;

use super::json::{agree, show};
use super::outcome::{Outcome, Verdict};
use super::paths::{Fallible, links};
use super::player::Player;

pub fn judge(case: &Json) -> Outcome {
    let warnings = Rc::new(RefCell::new(Vec::new()));
    let _hook = diagnostics::hook({
        let warnings = warnings.clone();
        move |warning| warnings.borrow_mut().push(warning.to_string())
    });
    let tolerance = case["tolerance"].as_f64().unwrap_or(1e-6);
    let (mut player, mut differences) = (None::<Player>, Vec::new());
    for (index, step) in case["steps"].as_array().unwrap().iter().enumerate() {
        let stopped =
            |verdict, message| Outcome { verdict, differences: vec![format!("step {index}")], message: Some(message) };
        let played = match &player {
            None => Player::load(case["xaml"].as_str().unwrap(), step).map(|loaded| player = Some(loaded)),
            Some(player) => player.play(step),
        };
        match step.get("error") {
            Some(_) if played.is_err() || !warnings.borrow().is_empty() => break,
            Some(error) => return stopped(Verdict::Lenient, format!("WPF says {error}")),
            None => {}
        }
        match played.and_then(|()| compare(player.as_ref().unwrap(), step, tolerance)) {
            Ok(found) => differences.extend(found.iter().map(|difference| format!("step {index} {difference}"))),
            Err(error) => return stopped(Verdict::Refused, error),
        }
    }
    let message = warnings.take().into_iter().next();
    let verdict = match message {
        _ if differences.is_empty() => Verdict::Same,
        Some(_) => Verdict::Warned,
        None => Verdict::Silent,
    };
    Outcome { verdict, differences, message }
}

/// The values that are not what the step expects.
fn compare(player: &Player, step: &Json, tolerance: f64) -> Fallible<Vec<String>> {
    let mut differences = Vec::new();
    for (path, wpf) in step["expect"].as_object().unwrap() {
        let own = show(&player.find(&links(path))?);
        let mut answers = [wpf].into_iter().chain(step["other_runtime"].get(path));
        if !answers.any(|answer| agree(answer, &own, tolerance)) {
            differences.push(format!("{path}: WPF {wpf}, dprop {own}"));
        }
    }
    Ok(differences)
}
