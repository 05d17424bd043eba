//! Random operations over all features.
//!
//! A `scenario` is plain data. The `world` acts it out on real objects, and the `model` says what must come of it by
//! working out every value afresh. `conformance` compares the two; `hostile` also springs `traps` in user code.

mod classes;
mod conformance;
mod ears;
mod edits;
mod generate;
mod holders;
mod hostile;
mod model;
mod scenario;
mod traps;
mod world;

use std::fmt::Debug;
use std::sync::Arc;
use std::{env, thread};

use proptest::prelude::*;
use proptest::test_runner::{RngSeed, TestRunner};

/// Runs each case on a thread of its own, since the application and the clock belong to the thread. Once that has
/// ended, no object or value may be left.
fn check_cases<C: Debug + Send + 'static>(cases: impl Strategy<Value = C>, quick_count: u32, run: fn(C)) {
    let mut config = ProptestConfig { failure_persistence: None, max_shrink_iters: 5000, ..Default::default() };
    if env::var_os("PROPTEST_CASES").is_none() {
        config.cases = quick_count;
    }
    if config.rng_seed == RngSeed::Random {
        config.rng_seed = RngSeed::Fixed(0);
    }
    let outcome = TestRunner::new(config).run(&cases, |case| {
        let census = Arc::new(());
        let counted = census.clone();
        let ended = thread::spawn(move || {
            classes::Counted::count_in(counted);
            run(case);
            traps::may_have_leaked()
        });
        let message =
            |panic: Box<dyn std::any::Any + Send>| panic.downcast().map_or("a panic".to_owned(), |text| *text);
        let may_have_leaked = ended.join().map_err(|panic| TestCaseError::fail(message(panic)))?;
        prop_assert!(Arc::strong_count(&census) == 1 || may_have_leaked, "objects or values have leaked");
        Ok(())
    });
    if let Err(failure) = outcome {
        panic!("{failure:?}");
    }
}
