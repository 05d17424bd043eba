//! What keeps the bindings of a small file from making much text.
//!
//! While a load runs, all the long text that its bindings format or convert adds up, which bounds its time too.
//! Afterwards only what is still held counts, so that a program can go on for ever.

use std::any::Any;
use std::cell::{Cell, RefCell};
use std::collections::VecDeque;
use std::rc::{Rc, Weak};

use super::limits::{self, Limit};
use super::wrapped::text_length;
use crate::Value;
use crate::engine::value::Raw;
use crate::framework::binding::Conversion;

/// Text of up to so many bytes takes no more than the binding that makes it, and is not counted.
const SHORT: usize = 256;

/// Shared by all the bindings of one load, also those that its styles and templates make later.
#[derive(Default)]
pub(super) struct TextBudget {
    has_loaded: Cell<bool>,
    spent: Cell<usize>,
    /// The first limit that the load went over.
    breach: Cell<Option<Limit>>,
    held: RefCell<Held>,
}

impl TextBudget {
    pub fn breach(&self) -> Option<Limit> {
        self.breach.get()
    }

    pub fn end_load(&self) {
        self.has_loaded.set(true);
    }

    /// `convert`, with what it reads and makes counted.
    pub fn metered(self: &Rc<Self>, convert: impl Fn(&Value) -> Result<Value, String> + 'static) -> Conversion {
        let budget = self.clone();
        Rc::new(move |value| budget.run(value, &convert))
    }

    /// Counts work that may make no text, as going through a long specifier does.
    pub fn charge(&self, bytes: usize) {
        self.spend(bytes, 0);
    }

    pub fn run(&self, value: &Value, convert: &dyn Fn(&Value) -> Result<Value, String>) -> Result<Value, String> {
        let read = text_length(value);
        if !self.spend(read, 0) {
            return self.refuse(limits::TEXT_IN_LOAD);
        }
        let made = convert(value)?;
        // What was read from text, such as a list of numbers, is taken to be as large as that.
        let size = Some(text_length(&made)).filter(|&length| length > 0).unwrap_or(read);
        if !self.spend(size, read) {
            return self.refuse(limits::TEXT_IN_LOAD);
        }
        if size > SHORT && !self.held.borrow_mut().admit(&made, size) {
            return self.refuse(limits::TEXT_HELD);
        }
        Ok(made)
    }

    /// What a binding gives when it goes over `limit`. That makes a running load fail, so it gives empty text then: an
    /// error would quote the long text once for each binding that is still to run.
    pub fn refuse(&self, limit: Limit) -> Result<Value, String> {
        if self.has_loaded.get() {
            return Err(limit.complaint());
        }
        self.breach.set(self.breach.get().or(Some(limit)));
        Ok(Value::new(String::new()))
    }

    /// Whether the load may go on after a text of `bytes`, of which `paid` have been counted already.
    fn spend(&self, bytes: usize, paid: usize) -> bool {
        if self.has_loaded.get() {
            return true;
        }
        if bytes > SHORT {
            self.spent.set(self.spent.get().saturating_add(bytes.saturating_sub(paid)));
        }
        self.breach.get().is_none() && self.spent.get() <= limits::TEXT_IN_LOAD.most
    }
}

/// The long values that bindings have made, with their sizes. Some may have been dropped since.
#[derive(Default)]
struct Held {
    values: VecDeque<(Weak<dyn Any>, usize)>,
    bytes: usize,
}

impl Held {
    /// Whether there is room for `value`.
    fn admit(&mut self, value: &Value, size: usize) -> bool {
        // A value that something else holds was only passed on.
        let Raw::Boxed(boxed) = &value.raw else { return true };
        let Some(watch) = boxed.watch_if_unshared() else { return true };
        let has_room = |held: &Self| held.bytes.saturating_add(size) <= limits::TEXT_HELD.most;
        // Looking at more than are added keeps the queue short, and a bound keeps many refusals from being quadratic.
        self.forget_dropped(if has_room(self) { 4 } else { 1024 });
        let is_admitted = has_room(self);
        if is_admitted {
            self.bytes += size;
            self.values.push_back((watch, size));
        }
        is_admitted
    }

    fn forget_dropped(&mut self, looks: usize) {
        for _ in 0..looks.min(self.values.len()) {
            match self.values.pop_front() {
                Some((value, size)) if value.strong_count() == 0 => self.bytes -= size,
                alive => self.values.extend(alive),
            }
        }
    }
}
