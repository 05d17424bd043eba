//! Finishing a job although user code panics on the way.

use std::any::Any;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

/// Holds the first panic back until [`resume`](Self::resume).
#[derive(Default)]
pub(crate) struct Panics(Option<Box<dyn Any + Send>>);

impl Panics {
    /// `None` if `action` panics.
    pub fn catch<R>(&mut self, action: impl FnOnce() -> R) -> Option<R> {
        catch_unwind(AssertUnwindSafe(action)).map_err(|panic| self.0.get_or_insert(panic)).ok()
    }

    pub fn resume(self) {
        if let Some(panic) = self.0 {
            resume_unwind(panic);
        }
    }
}
