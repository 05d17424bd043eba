//! A list that is written in markup. It never changes, and its rows count against a budget.

use std::rc::Rc;

use super::DataContext;
use super::items::{Items, Observer, View};
use crate::engine::diagnostics;
use crate::engine::pipeline::Tracker;
use crate::engine::schema::{Error, ErrorKind, Subscription};
use crate::framework::budget::{Budget, OBJECT};

/// What a row weighs without its template: an element, and a binding or a context.
const ROW: usize = 2 * OBJECT;

struct Written {
    items: Vec<DataContext>,
    budget: Rc<Budget>,
}

impl Written {
    fn payer(&self) -> Rc<Budget> {
        Budget::current().unwrap_or_else(|| self.budget.clone())
    }
}

impl View for Written {
    fn contexts(&self) -> Vec<DataContext> {
        let payer = self.payer();
        if let Err(cause) = payer.check() {
            diagnostics::report(&Error::new(ErrorKind::Loop, format!("a list's items are left out: {cause}")));
            return Vec::new();
        }
        payer.expect_rows(self.items.len());
        self.items.clone()
    }

    /// Whoever follows a list is taken to keep a row for each item. A refusal shows when the items are read.
    fn subscribe(&self, _: Observer) -> Subscription {
        let charge = self.payer().charge(self.items.len() * ROW);
        Subscription::new(move || drop(charge))
    }

    fn count(&self, _: &mut Tracker<'_>) -> usize {
        self.items.len()
    }

    fn identity(&self) -> usize {
        std::ptr::from_ref(self).addr()
    }
}

impl Items {
    pub(crate) fn from_markup(items: Vec<DataContext>) -> Self {
        Self(Some(Rc::new(Written { items, budget: Budget::loading().unwrap_or_default() })))
    }
}
