//! The setters of a style or template, in the form that all its objects share.

use std::any::Any;
use std::rc::Rc;

use super::{Recipe, Task};
use crate::engine::schema::{AnyProperty, Concerns, Object, ValueSource};
use crate::engine::value::Raw;

#[derive(Clone)]
pub(crate) struct Setter {
    pub property: AnyProperty,
    pub feed: Feed,
    /// The style, trigger or template that it was written in, for `explain`.
    pub origin: Rc<str>,
}

#[derive(Clone)]
pub(crate) enum Feed {
    /// It must have passed the property's validator.
    Constant(Raw),
    Live(Rc<dyn Recipe>),
}

/// A setter's place in the precedence. The greater wins.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Rank {
    pub source: ValueSource,
    /// Among the sheets of one source.
    pub order: u16,
    pub block: u32,
    pub setter: u32,
}

/// Decides which of a sheet's blocks are on. All the sheet's objects share it.
pub(crate) trait Triggers: Any {
    /// The properties of the object itself that it tests.
    fn tested(&self) -> Vec<AnyProperty>;

    /// The task that tests all of the object's triggers again when one of those changes. It is asked for once.
    fn task_for(&self, object: &Object) -> Rc<dyn Task>;
}

/// Setters that apply together.
pub(crate) struct Block {
    pub setters: Vec<Setter>,
    /// Those of their properties whose default may have to be made or coerced for each object.
    pub varying_defaults: Vec<AnyProperty>,
    /// The mask of their properties.
    pub mask: u64,
    /// Those of all their properties. Every object has one of them if a setter is live.
    pub concerns: Concerns,
}

impl Block {
    fn new(setters: Vec<Setter>) -> Self {
        let properties = setters.iter().map(|setter| setter.property);
        let varying_defaults = properties.clone().filter(|property| property.info().default_varies).collect();
        let concerns_of = |setter: &Setter| match setter.feed {
            Feed::Constant(_) => setter.property.concerns(),
            Feed::Live(_) => Concerns::ALL,
        };
        let concerns = setters.iter().map(concerns_of).fold(Concerns::NONE, |all, more| all | more);
        Self { varying_defaults, mask: properties.fold(0, |mask, property| mask | property.bit()), concerns, setters }
    }
}

/// Immutable blocks of setters. The first always applies, and each object switches the others on and off.
pub(crate) struct Sheet {
    blocks: Vec<Block>,
    pub triggers: Option<Rc<dyn Triggers>>,
    /// The mask of the properties that the triggers test.
    pub tested: u64,
    /// What an object must look out for, for their sake.
    pub concerns: Concerns,
}

impl Sheet {
    /// The block that always applies.
    pub const ALWAYS: usize = 0;

    pub fn new(always: Vec<Setter>, switched: Vec<Vec<Setter>>, triggers: Option<Rc<dyn Triggers>>) -> Rc<Self> {
        let (mut tested, mut concerns) = (0, Concerns::NONE);
        for property in triggers.iter().flat_map(|triggers| triggers.tested()) {
            concerns = concerns | property.info().listener();
            tested |= property.bit();
        }
        let blocks = [always].into_iter().chain(switched).map(Block::new).collect();
        Rc::new(Self { blocks, triggers, tested, concerns })
    }

    #[inline]
    pub fn blocks(&self) -> &[Block] {
        &self.blocks
    }

    pub fn is_empty(&self) -> bool {
        matches!(&self.blocks[..], [always] if always.setters.is_empty())
    }
}
