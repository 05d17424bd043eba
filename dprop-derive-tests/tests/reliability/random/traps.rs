//! Making user code misbehave at a chosen moment.

use std::cell::{Cell, RefCell};
use std::panic::{self, AssertUnwindSafe};
use std::sync::Once;
use std::sync::atomic::{AtomicU32, Ordering};
use std::thread;

/// The places where dprop runs user code.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Site {
    Changed,
    Coerce,
    Validate,
    DefaultWith,
    Eq,
    Convert,
    Predicate,
    Observer,
    Init,
    Clone,
    Drop,
    Interpolate,
    Source,
    Waker,
    Diagnostics,
    Completed,
}

pub const SITES: [Site; 16] = {
    use Site::*;
    [
        Changed,
        Coerce,
        Validate,
        DefaultWith,
        Eq,
        Convert,
        Predicate,
        Observer,
        Init,
        Clone,
        Drop,
        Interpolate,
        Source,
        Waker,
        Diagnostics,
        Completed,
    ]
};

pub struct Trap {
    pub sites: Vec<Site>,
    /// How many calls it lets through first.
    pub patience: usize,
    pub deed: Box<dyn FnOnce()>,
}

thread_local! {
    static ARMED: RefCell<Vec<Trap>> = const { RefCell::new(Vec::new()) };
    static HAS_SABOTAGED: Cell<bool> = const { Cell::new(false) };
    static HAS_PANICKED_IN_DROP: Cell<bool> = const { Cell::new(false) };
    static MAY_BE_IN_DEFAULT: Cell<bool> = const { Cell::new(false) };
    static REAL_PANICS: Cell<u32> = const { Cell::new(0) };
}

static SPRUNG: [AtomicU32; SITES.len()] = [const { AtomicU32::new(0) }; SITES.len()];

/// Springs a trap if one is due. The result is worked out before that, so it may be out of date afterwards.
pub fn pass<T>(site: Site, result: T) -> T {
    let take_due = |armed: &RefCell<Vec<Trap>>| {
        let mut armed = armed.borrow_mut();
        let index = armed.iter().position(|trap| trap.sites.contains(&site))?;
        let patience = armed[index].patience.checked_sub(1);
        armed[index].patience = patience.unwrap_or(0);
        patience.is_none().then(|| armed.remove(index))
    };
    // A second panic in a destructor aborts any Rust program.
    if let Some(trap) = (!thread::panicking()).then(|| ARMED.try_with(take_due).ok()?).flatten() {
        SPRUNG[site as usize].fetch_add(1, Ordering::Relaxed);
        let makes_defaults = [Site::Coerce, Site::DefaultWith, Site::Validate, Site::Clone, Site::Drop, Site::Eq];
        let outer = MAY_BE_IN_DEFAULT.replace(MAY_BE_IN_DEFAULT.get() || makes_defaults.contains(&site));
        let outcome = panic::catch_unwind(AssertUnwindSafe(trap.deed));
        MAY_BE_IN_DEFAULT.set(outer);
        if let Err(panic) = outcome {
            HAS_PANICKED_IN_DROP.set(HAS_PANICKED_IN_DROP.get() || site == Site::Drop);
            panic::resume_unwind(panic);
        }
    }
    result
}

/// How many traps have sprung at each site, on all threads.
pub fn sprung() -> [(Site, u32); SITES.len()] {
    SITES.map(|site| (site, SPRUNG[site as usize].load(Ordering::Relaxed)))
}

/// Panics without going through the hook, which so sees only the panics that nobody meant.
pub fn sabotage() {
    HAS_SABOTAGED.set(true);
    panic::resume_unwind(Box::new("sabotage"));
}

pub fn has_sabotaged() -> bool {
    HAS_SABOTAGED.get()
}

/// Code that makes a default reads a stand-in for it, so an observer cannot note the true value from there.
pub fn may_be_in_default() -> bool {
    MAY_BE_IN_DEFAULT.get()
}

/// Rust itself forgets a function's result if one of its locals panics while being dropped.
pub fn may_have_leaked() -> bool {
    HAS_PANICKED_IN_DROP.get()
}

/// Runs `work` with `traps` armed. It may be cut short by sabotage, but by no other panic, even one that is caught.
pub fn among(traps: Vec<Trap>, work: impl FnOnce()) {
    static COUNT_REAL_PANICS: Once = Once::new();
    COUNT_REAL_PANICS.call_once(|| {
        let print = panic::take_hook();
        panic::set_hook(Box::new(move |info| {
            REAL_PANICS.set(REAL_PANICS.get() + 1);
            print(info);
        }));
    });
    ARMED.set(traps);
    let outcome = panic::catch_unwind(AssertUnwindSafe(work));
    ARMED.take();
    if REAL_PANICS.get() > 0 {
        panic::resume_unwind(outcome.err().unwrap_or_else(|| Box::new("a panic was swallowed".to_owned())));
    }
}
