//! dprop under abuse: random operations, hostile user code, huge structures and threads.
//!
//! The random tests are seeded and quick. For a longer run, with any seed:
//!
//! ```text
//! PROPTEST_CASES=20000 PROPTEST_RNG_SEED=7 cargo test --release --test reliability random
//! ```

mod panics;
mod random;
mod reentrancy;
mod regressions;
mod scale;
mod support;
mod threads;
