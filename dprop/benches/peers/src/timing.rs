//! Times several systems against each other.

use std::time::{Duration, Instant};

const ROUNDS: usize = 101;
const SLICE: Duration = Duration::from_millis(4);

pub fn elapsed(work: impl FnOnce()) -> Duration {
    let start = Instant::now();
    work();
    start.elapsed()
}

/// The first system's cost as a multiple of the second's.
pub fn ratio(costs: &[Option<f64>]) -> f64 {
    costs[0].zip(costs[1]).map_or(f64::NAN, |(dprop, slint)| dprop / slint)
}

/// Returns each system's nanoseconds per pass. A system makes the given number of passes, and says how long they took.
///
/// The systems take turns, so that whatever else the machine does falls on all alike. Its speed drifts between
/// rounds, so all times are from one: that in which the [`ratio`] is the median.
pub fn median_round<const N: usize>(systems: [Option<impl FnMut(u32) -> Duration>; N]) -> [Option<f64>; N] {
    let mut systems = systems.map(|system| {
        let mut system = system?;
        let passes = (1..30).map(|power| 1 << power).find(|&passes| system(passes) >= SLICE)?;
        Some((system, passes))
    });
    let mut rounds = [(); ROUNDS].map(|()| {
        systems.each_mut().map(|system| {
            let (system, passes) = system.as_mut()?;
            Some(system(*passes).as_nanos() as f64 / f64::from(*passes))
        })
    });
    rounds.sort_by(|a, b| ratio(a).total_cmp(&ratio(b)));
    rounds[ROUNDS / 2]
}
