//! A class whose user code each test supplies, and a few helpers.

use std::cell::{Cell, RefCell};
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::rc::Rc;
use std::thread;
use std::time::Duration;

use dprop::prelude::*;
use dprop::{Error, diagnostics};

#[dependency_object(extends = Element, default_style_key)]
pub struct Node {
    #[property]
    pub a: f64,
    #[property]
    pub b: f64,
    #[property]
    pub is_on: bool,
    #[property(inherits, default = 12.0, validate = |size| *size > 0.0)]
    pub size: f64,
    #[property(validate = |text| text.len() < 100)]
    pub text: String,
    #[property(coerce = |node, value| node.interlude().run(value.min(100.0)))]
    pub coerced: f64,
    #[property(default_with = |node| node.interlude().run(1.0))]
    pub made: f64,
    #[property]
    pub next: Option<Node>,
    /// Runs in the coercer and in `default_with`.
    pub interlude: Interlude,
}

/// Something to do once, in the middle of the user code that calls [`run`](Self::run).
#[derive(Clone, Default)]
pub struct Interlude(Rc<Cell<Option<Deed>>>);

type Deed = Box<dyn FnOnce()>;

impl Interlude {
    pub fn plan(&self, deed: impl FnOnce() + 'static) {
        self.0.set(Some(Box::new(deed)));
    }

    pub fn run<T>(&self, result: T) -> T {
        self.0.take().into_iter().for_each(|deed| deed());
        result
    }
}

/// Counts the calls of the closures that it is cloned into.
#[derive(Clone, Default)]
pub struct Calls(Rc<Cell<usize>>);

impl Calls {
    pub fn counting<T>(&self) -> impl Fn(T) -> T + use<T> {
        let calls = self.0.clone();
        move |value| {
            calls.set(calls.get() + 1);
            value
        }
    }

    pub fn take(&self) -> usize {
        self.0.take()
    }
}

/// The old and new values that an observer hears of from now on.
pub fn log_of(object: &DependencyObject, property: Property<f64>) -> Rc<RefCell<Vec<(f64, f64)>>> {
    let log = Rc::new(RefCell::new(Vec::new()));
    let written = log.clone();
    object.observe(property, move |change| written.borrow_mut().push((change.old, change.new))).detach();
    log
}

pub fn diagnostics_of(work: impl FnOnce()) -> Vec<Error> {
    let errors = Rc::new(RefCell::new(Vec::new()));
    let written = errors.clone();
    let _hook = diagnostics::hook(move |error| written.borrow_mut().push(error.clone()));
    work();
    errors.take()
}

pub fn style_setting(property: Property<f64>, value: f64) -> Option<Style> {
    Some(Style::builder().set(property, value).build().unwrap())
}

pub fn seconds(count: u64) -> Duration {
    Duration::from_secs(count)
}

/// Panics quietly, as user code may.
pub fn give_up() {
    resume_unwind(Box::new("given up"));
}

#[track_caller]
pub fn assert_gives_up<R>(work: impl FnOnce() -> R) {
    let panic = catch_unwind(AssertUnwindSafe(work)).err();
    assert_eq!(panic.and_then(|panic| panic.downcast_ref().copied()), Some("given up"));
}

/// Runs `work` with 2 MiB of stack, whatever the environment says, and waits for its thread-locals to be dropped.
pub fn on_small_stack(work: impl FnOnce() + Send + 'static) {
    let ended = thread::Builder::new().stack_size(2 << 20).spawn(work).unwrap().join();
    ended.unwrap_or_else(|panic| resume_unwind(panic));
}
