//! An element's own copies of the conditions that remember what they have read.

use std::cell::{Cell, RefCell};
use std::collections::HashMap;
use std::rc::Rc;

use super::interval::postpone;
use crate::engine::store::DependencyObject;
use crate::framework::binding::Spec;

#[derive(Default)]
pub(super) struct Remembered {
    /// By the address of the original.
    copies: RefCell<HashMap<usize, OwnCopy>>,
    /// How many rounds of testing have begun.
    round: Cell<u64>,
}

struct OwnCopy {
    /// Keeps its address from being used again.
    _original: Rc<Spec>,
    spec: Rc<Spec>,
    read_in: u64,
}

impl Remembered {
    pub fn copy_of(original: &Rc<Spec>, host: &DependencyObject) -> Rc<Spec> {
        let this = host.extension_or_default::<Self>();
        let (key, read_in) = (Rc::as_ptr(original).addr(), this.round.get());
        if let Some(copy) = this.copies.borrow_mut().get_mut(&key) {
            copy.read_in = read_in;
            return copy.spec.clone();
        }
        let spec = Rc::new(original.remembering(None));
        // The triggers are tested again before any of their actions runs.
        let is_too_early = original.has_one_time_part()
            && host.trigger_task().is_some_and(|runner| postpone(|due| due.push_front(Rc::downgrade(runner))));
        if !is_too_early {
            this.copies.borrow_mut().insert(key, OwnCopy { _original: original.clone(), spec: spec.clone(), read_in });
        }
        spec
    }

    /// Runs `test`, which reads every condition of the host's, and forgets those that it no longer has.
    pub fn renew<R>(host: &DependencyObject, test: impl FnOnce() -> R) -> R {
        let Some(this) = host.extension::<Self>() else { return test() };
        let round = this.round.get() + 1;
        this.round.set(round);
        let result = test();
        let _gone: Vec<_> = this.copies.borrow_mut().extract_if(|_, copy| copy.read_in < round).collect();
        result
    }
}
