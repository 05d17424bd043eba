//! A list that is written in markup. It never changes, and its rows count against a budget.

use std::rc::Rc;

use super::DataContext;
use super::items::{Items, Observer, View};
use crate::engine::diagnostics;
use crate::engine::pipeline::Tracker;
use crate::engine::schema::{Error, ErrorKind, Subscription, Value};
use crate::engine::settle;
use crate::framework::budget::{Budget, OBJECT};
use crate::framework::template::payer_of;

/// What a row weighs without its template: an element, and a binding or a context.
const ROW: usize = 2 * OBJECT;

struct Written {
    items: Vec<DataContext>,
    budget: Rc<Budget>,
}

impl Written {
    /// A list control reads its items in a callback. If it is the program's, or lies in a row of the program's, the
    /// load does not pay.
    fn payer(&self) -> Rc<Budget> {
        let of_reader = || {
            let reader = settle::object_in_callback()?;
            let budget = payer_of(&reader).unwrap_or_default();
            budget.adopt(&reader);
            Some(budget)
        };
        Budget::current().or_else(of_reader).unwrap_or_else(|| self.budget.clone())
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

    fn value_at(&self, index: usize) -> Option<Value> {
        self.items.get(index).cloned().map(Value::new)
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
