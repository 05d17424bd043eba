//! All that one object has for one property.

use std::cell::{Cell, Ref, RefCell, RefMut};
use std::mem::replace;
use std::rc::{Rc, Weak};

use super::{Animator, Dependent, Expression, Ledger, Rank, Reading, SmallList, peek};
use crate::engine::schema::{AnyProperty, Meta, ValueSource};
use crate::engine::value::Raw;

/// The effective value is the local value too. The copy among the sources is left empty until somebody looks there.
const LOCAL_VALUE: usize = 1;

/// Only its object owns a cell. Bindings refer to those at their ends weakly, and the object keeps a cell while any do.
pub(crate) struct PropertyCell {
    pub property: AnyProperty,
    /// That of the object's class.
    pub meta: &'static Meta,
    /// The effective value, as it was last published.
    value: Cell<Raw>,
    sources: RefCell<Sources>,
    /// What is known to give the effective value as it is, with no stage in between: the expression at this address,
    /// [`LOCAL_VALUE`], or zero.
    direct_source: Cell<usize>,
    pub dependents: RefCell<Ledger<Dependent>>,
}

/// The sources that the object does not share with others.
#[derive(Default)]
pub(crate) struct Sources {
    pub local: Option<Local>,
    /// Strongest first.
    pub setters: SmallList<LiveSetter>,
    pub modifiers: Option<Box<Modifiers>>,
}

#[derive(Clone)]
pub(crate) enum Local {
    Value(Raw),
    Expression(Rc<dyn Expression>),
}

/// This object's expression for a live setter in one of its sheets.
pub(crate) struct LiveSetter {
    pub rank: Rank,
    pub expression: Rc<dyn Expression>,
}

/// The rare state, kept apart so that the common cell stays small.
#[derive(Default)]
pub(crate) struct Modifiers {
    pub current: Option<Current>,
    pub animator: Option<Rc<dyn Animator>>,
    /// What `default_with` made.
    pub made_default: Option<Raw>,
}

/// A value that stands in for one particular base value.
#[derive(Clone)]
pub(crate) struct Current {
    pub value: Raw,
    pub base: Raw,
    pub source: ValueSource,
    /// What the expression that gave the base had read.
    pub reading: Option<Rc<dyn Reading>>,
    /// The base is another one now. Unless it comes back before the change has settled, the current value ends.
    pub lapsed: bool,
}

/// What a write takes out of a cell, and puts back if it fails.
#[derive(Default)]
pub(crate) struct Displaced {
    pub local: Option<Local>,
    pub current: Option<Current>,
}

impl Displaced {
    #[inline(always)]
    pub fn local(local: Local) -> Self {
        Self { local: Some(local), current: None }
    }
}

impl PropertyCell {
    pub fn new(property: AnyProperty, meta: &'static Meta, value: Raw, local: Option<Local>) -> Rc<Self> {
        let sources = RefCell::new(Sources { local, ..Sources::default() });
        Rc::new(Self {
            property,
            meta,
            value: Cell::new(value),
            sources,
            direct_source: Cell::new(0),
            dependents: RefCell::default(),
        })
    }

    #[inline(always)]
    pub fn value(&self) -> Raw {
        peek(&self.value, Raw::clone)
    }

    #[inline(always)]
    pub fn sources(&self) -> Ref<'_, Sources> {
        if self.direct_source.get() == LOCAL_VALUE {
            self.forget_direct_source();
        }
        self.sources.borrow()
    }

    #[inline]
    pub fn sources_mut(&self) -> RefMut<'_, Sources> {
        self.forget_direct_source();
        self.sources.borrow_mut()
    }

    #[inline(always)]
    pub fn is_direct_source(&self, expression: usize) -> bool {
        self.direct_source.get() == expression
    }

    /// The expression at this address must be the winner.
    pub fn set_direct_source(&self, expression: usize) {
        self.direct_source.set(expression);
    }

    #[inline]
    pub fn forget_direct_source(&self) {
        if self.direct_source.take() == LOCAL_VALUE {
            self.sources.borrow_mut().local = Some(Local::Value(self.value()));
        }
    }

    /// Returns the old value, unless it is the very same. The sources must have been looked at to arrive at `value`.
    #[inline(always)]
    pub fn replace_value(&self, value: Raw) -> Option<Raw> {
        let old = self.value.take();
        let is_same = old.is(&value);
        std::mem::forget(self.value.replace(value));
        // If it is the same, the cell has it too, so dropping this one runs no user code.
        if is_same { None } else { Some(old) }
    }

    /// If the effective value is the local one, as it is, makes `value` both and returns the old one.
    #[inline(always)]
    pub fn replace_local_value(&self, value: &Raw) -> Option<Raw> {
        (self.is_direct_source(LOCAL_VALUE) || self.adopt_local_value()).then(|| self.value.replace(value.clone()))
    }

    #[inline(never)]
    fn adopt_local_value(&self) -> bool {
        match &mut *self.sources.borrow_mut() {
            Sources { local: Some(Local::Value(local)), modifiers: None, .. }
                if peek(&self.value, |it| it.is(local)) =>
            {
                *local = Raw::UNUSED;
                self.direct_source.set(LOCAL_VALUE);
                true
            }
            _ => false,
        }
    }

    /// Exchanges the local slot and the current value. The effective value stays until it is published anew.
    pub fn swap_local(&self, new: Displaced) -> Displaced {
        let mut sources = self.sources_mut();
        let current = match (&mut sources.modifiers, new.current) {
            (None, None) => None,
            (modifiers, current) => replace(&mut modifiers.get_or_insert_default().current, current),
        };
        Displaced { local: replace(&mut sources.local, new.local), current }
    }

    #[inline(always)]
    pub fn has_modifiers(&self) -> bool {
        self.sources.borrow().modifiers.is_some()
    }

    #[inline]
    pub fn modifier<R>(&self, read: impl FnOnce(&Modifiers) -> Option<R>) -> Option<R> {
        read(self.sources.borrow().modifiers.as_ref()?)
    }

    /// `edit` must return what it takes out, so that it is dropped later.
    pub fn edit_modifiers<R>(&self, edit: impl FnOnce(&mut Modifiers) -> R) -> R {
        let mut sources = self.sources_mut();
        let result = edit(sources.modifiers.get_or_insert_default());
        sources
            .modifiers
            .take_if(|left| left.current.is_none() && left.animator.is_none() && left.made_default.is_none());
        result
    }

    #[inline]
    pub fn animator(&self) -> Option<Rc<dyn Animator>> {
        self.modifier(|modifiers| modifiers.animator.clone())
    }

    /// The current value, if one is in force.
    pub fn current_value(&self) -> Option<Raw> {
        self.modifier(|modifiers| Some(modifiers.current.as_ref().filter(|current| !current.lapsed)?.value.clone()))
    }

    pub fn watch(self: &Rc<Self>, dependent: Dependent) -> ValueWatch {
        ValueWatch { cell: Rc::downgrade(self), serial: self.dependents.borrow_mut().append(dependent) }
    }
}

/// A task's place among a cell's dependents.
pub(crate) struct ValueWatch {
    pub cell: Weak<PropertyCell>,
    serial: u64,
}

impl Drop for ValueWatch {
    fn drop(&mut self) {
        if let Some(cell) = self.cell.upgrade() {
            cell.dependents.borrow_mut().remove(self.serial);
        }
    }
}
