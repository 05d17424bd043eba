//! What keeps a small file of markup from building without end. It imports nothing else of the framework.
//!
//! A load has a budget, which pays for its objects, for their templates and styles, for those of the templates' parts,
//! and for the rows of the lists that are written in it. A control or row that the program makes from the load's
//! templates gets a budget of its own, so a program can make any number of them.
//!
//! One figure bounds two sums. What is *held* bounds memory, and falls again when things are dropped. The *work* of one
//! spell, which is the load or else a change, bounds time.

// Without markup, nothing makes the first budget.
#![cfg_attr(not(feature = "xaml"), allow(dead_code))]

use std::cell::{Cell, RefCell};
use std::fmt;
use std::rc::Rc;

use crate::engine::settle;
use crate::engine::store::DependencyObject;

/// The weight of one object. A setter weighs 1.
pub(crate) const OBJECT: usize = 16;
const MOST_OBJECTS: usize = 250_000;
/// A binding that looks for its source so many levels up costs as much again.
const LEVELS: usize = 16;

#[derive(Default)]
pub(crate) struct Budget {
    held: Cell<usize>,
    work: Cell<usize>,
    /// In this spell.
    has_refused: Cell<bool>,
    /// The change that is this spell.
    change: Cell<u64>,
    /// How many [`Open`]s it has. The spell lasts while there are any.
    openings: Cell<usize>,
    is_loading: Cell<bool>,
}

/// Weight that a budget holds until this is dropped.
pub(crate) struct Charge {
    budget: Rc<Budget>,
    weight: usize,
}

pub(crate) struct Overspent;

/// What an object knows of the budget that pays for its template and styles.
struct PaidBy(Rc<Budget>);

/// A list from markup has just been read, so the rows that are presented next are its rows.
struct Listed {
    budget: Rc<Budget>,
    change: u64,
    rows: usize,
}

#[derive(Default)]
struct Current {
    /// That of the load or row that is being built.
    open: Option<Rc<Budget>>,
    listed: Option<Listed>,
}

thread_local! {
    static CURRENT: RefCell<Current> = const { RefCell::new(Current { open: None, listed: None }) };
}

fn with_current<R>(action: impl FnOnce(&mut Current) -> Option<R>) -> Option<R> {
    CURRENT.try_with(|current| action(&mut current.borrow_mut())).ok()?
}

impl Budget {
    /// That of the load or row that is being built.
    pub fn current() -> Option<Rc<Self>> {
        with_current(|current| current.open.clone())
    }

    /// That of the running load, which pays for all that is built meanwhile.
    pub fn loading() -> Option<Rc<Self>> {
        Self::current().filter(|budget| budget.is_loading.get())
    }

    /// The one that [`adopt`](Self::adopt) has given the object.
    pub fn of(object: &DependencyObject) -> Option<Rc<Self>> {
        object.extension::<PaidBy>().map(|paid| paid.0.clone())
    }

    pub fn adopt(self: &Rc<Self>, object: &DependencyObject) {
        object.extension_or_init(|| PaidBy(self.clone()));
    }

    /// Has the next `rows` that this change presents count against this budget.
    pub fn expect_rows(self: &Rc<Self>, rows: usize) {
        let listed = Listed { budget: self.clone(), change: settle::change_id(), rows };
        with_current(|current| current.listed.replace(listed));
    }

    /// The one that must pay for the row that is about to be presented, unless that is the program's own row.
    pub fn for_next_row() -> Option<Rc<Self>> {
        let expecting = |current: &mut Current| {
            let listed = current.listed.as_mut().filter(|listed| is_this_change(listed.change))?;
            listed.rows = listed.rows.checked_sub(1)?;
            Some(listed.budget.clone())
        };
        Self::loading().or_else(|| with_current(expecting))
    }

    pub fn charge(self: &Rc<Self>, weight: usize) -> Result<Charge, Overspent> {
        self.spend(weight).map(|()| Charge { budget: self.clone(), weight })
    }

    /// A charge that is never given back.
    pub fn spend(&self, weight: usize) -> Result<(), Overspent> {
        self.renew();
        let (held, work) = (self.held.get().saturating_add(weight), self.work.get().saturating_add(weight));
        if held.max(work) > MOST_OBJECTS * OBJECT || self.is_loading.get() && self.has_refused.get() {
            self.has_refused.set(true);
            return Err(Overspent);
        }
        self.held.set(held);
        self.work.set(work);
        Ok(())
    }

    /// Fails if it has refused anything in this spell.
    pub fn check(&self) -> Result<(), Overspent> {
        self.renew();
        if self.has_refused.get() { Err(Overspent) } else { Ok(()) }
    }

    /// Whether a binding may look for its source on this level above its target. Only a load that is failing says no.
    #[inline]
    pub fn allows_search(level: usize) -> bool {
        level % LEVELS < LEVELS - 1 || Self::loading().is_none_or(|budget| budget.charge(OBJECT).is_ok())
    }

    /// Wording the error, with a search for the name that was meant, takes a running load as long as many objects.
    pub fn count_failed_binding() {
        let _work = Self::loading().map(|budget| budget.charge(16 * OBJECT));
    }

    /// Begins a new spell if the last is over.
    fn renew(&self) {
        if self.openings.get() == 0 && !is_this_change(self.change.replace(settle::change_id())) {
            self.work.set(0);
            self.has_refused.set(false);
        }
    }
}

/// The weight of a style or template where it is used. Deep in a tree, its bindings have further to look.
pub(crate) fn weight_at(object: &DependencyObject, weight: usize) -> usize {
    let depth = object.ancestors().take(LEVELS * LEVELS).count();
    weight.saturating_mul((depth / LEVELS).max(1))
}

/// Outside any change, the id is zero.
fn is_this_change(change: u64) -> bool {
    change != 0 && change == settle::change_id()
}

impl Charge {
    pub fn budget(&self) -> &Rc<Budget> {
        &self.budget
    }
}

impl Drop for Charge {
    fn drop(&mut self) {
        self.budget.held.set(self.budget.held.get() - self.weight);
    }
}

impl fmt::Display for Overspent {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "there are more than {MOST_OBJECTS} objects, counting what templates, styles and lists build")
    }
}

/// While it lives, its budget is the current one.
pub(crate) struct Open {
    pub budget: Rc<Budget>,
    outer: Current,
}

impl Open {
    pub fn new(budget: Rc<Budget>) -> Self {
        budget.renew();
        budget.openings.set(budget.openings.get() + 1);
        let inner = Current { open: Some(budget.clone()), listed: None };
        Self { budget, outer: with_current(|current| Some(std::mem::replace(current, inner))).unwrap_or_default() }
    }

    /// A load that another sets off shares its budget.
    pub fn for_load() -> Self {
        Self::new(Budget::loading().unwrap_or_else(|| Rc::new(Budget { is_loading: true.into(), ..Budget::default() })))
    }
}

impl Drop for Open {
    fn drop(&mut self) {
        with_current(|current| Some(std::mem::replace(current, std::mem::take(&mut self.outer))));
        self.budget.openings.set(self.budget.openings.get() - 1);
        if self.budget.openings.get() == 0 && self.budget.is_loading.take() {
            self.budget.change.set(0);
        }
    }
}
