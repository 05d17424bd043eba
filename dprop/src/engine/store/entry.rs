use std::rc::Rc;

use crate::engine::settle::Task;
use crate::engine::source::{Animator, Expression, ValueSource};
use crate::engine::value::Raw;

/// The effective value of one property, and the sources that the object itself has for it.
pub(crate) struct Entry {
    value: Raw,
    own: Own,
}

enum Own {
    Nothing,
    /// The effective value is the local value, and there is nothing else.
    PlainLocal,
    Sources(Box<Sources>),
}

/// The rare state, kept apart so that the common entry stays small.
#[derive(Default)]
pub(crate) struct Sources {
    pub local: Option<Local>,
    pub current: Option<Current>,
    pub animator: Option<Rc<dyn Animator>>,
    /// What `default_with` made.
    pub made_default: Option<Raw>,
}

#[derive(Clone)]
pub(crate) enum Local {
    Value(Raw),
    Expression(Rc<dyn Expression>),
}

/// A value that stands in for one particular base value.
#[derive(Clone)]
pub(crate) struct Current {
    pub value: Raw,
    pub base: Raw,
    pub source: ValueSource,
    /// The base is another one now. Unless it comes back before the change has settled, the current value ends.
    pub lapsed: bool,
}

impl Entry {
    pub fn derived(value: Raw) -> Self {
        Self { value, own: Own::Nothing }
    }

    pub fn local(value: Raw) -> Self {
        Self { value, own: Own::PlainLocal }
    }

    #[inline]
    pub fn value(&self) -> &Raw {
        &self.value
    }

    #[inline]
    pub fn is_derived(&self) -> bool {
        matches!(self.own, Own::Nothing)
    }

    #[inline]
    pub fn plain_local(&self) -> Option<&Raw> {
        matches!(self.own, Own::PlainLocal).then_some(&self.value)
    }

    #[inline]
    pub fn plain_local_mut(&mut self) -> Option<&mut Raw> {
        matches!(self.own, Own::PlainLocal).then_some(&mut self.value)
    }

    #[inline]
    pub fn sources(&self) -> Option<&Sources> {
        if let Own::Sources(sources) = &self.own { Some(sources) } else { None }
    }

    pub fn sources_mut(&mut self) -> &mut Sources {
        if self.sources().is_none() {
            let local = self.plain_local().cloned().map(Local::Value);
            self.own = Own::Sources(Box::new(Sources { local, ..Sources::default() }));
        }
        let Own::Sources(sources) = &mut self.own else { unreachable!("set just above") };
        sources
    }

    /// Returns the old effective value. The sources stay as they are.
    #[inline]
    pub fn replace_value(&mut self, value: Raw) -> Raw {
        if self.plain_local().is_some_and(|local| !local.is(&value)) {
            self.sources_mut();
        }
        std::mem::replace(&mut self.value, value)
    }

    /// Makes `bits` the effective value and returns the old one, if `task` is the local slot and nothing modifies it.
    #[inline]
    pub fn relay(&mut self, task: &Rc<dyn Task>, bits: u64) -> Option<u64> {
        let Sources { local: Some(Local::Expression(local)), current: None, animator: None, .. } = self.sources()?
        else {
            return None;
        };
        let is_local = std::ptr::addr_eq(Rc::as_ptr(local), Rc::as_ptr(task));
        if let (Raw::Bits(old), true) = (&mut self.value, is_local) { Some(std::mem::replace(old, bits)) } else { None }
    }

    /// Drops the side object if it says nothing. With `keep_room`, one that holds a local value stays, so that values
    /// which are only sometimes coerced do not allocate each time.
    #[inline]
    pub fn simplify(&mut self, keep_room: bool) {
        let Some(Sources { local, current: None, animator: None, made_default: None }) = self.sources() else { return };
        match local {
            None => self.own = Own::Nothing,
            Some(Local::Value(local)) if local.is(&self.value) && !keep_room => self.own = Own::PlainLocal,
            Some(_) => {}
        }
    }
}
