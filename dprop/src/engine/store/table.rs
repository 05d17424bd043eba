//! One flattened table of constants for all objects that have the same sheets, with the same blocks on.

use std::cell::RefCell;
use std::collections::HashMap;
use std::hash::{BuildHasherDefault, Hasher};
use std::rc::{Rc, Weak};

use super::{Feed, PropertyMap, Rank, Setter, Sheet};
use crate::engine::schema::{AnyProperty, ValueSource};
use crate::engine::value::Raw;

/// A stack keeps at least this many tables that no object uses just now, so that triggers flip without building any.
const IDLE_TABLES: usize = 32;

/// The sheets on one object.
#[derive(Clone)]
pub(crate) struct Layers {
    stack: Rc<Stack>,
    table: Rc<Table>,
}

/// A sheet at one rank.
#[derive(Clone)]
pub(crate) struct Layer {
    pub source: ValueSource,
    /// Among layers of one source, the greater wins.
    pub order: u16,
    pub sheet: Rc<Sheet>,
    /// How many blocks the layers before it have.
    first_block: usize,
}

/// Layers, in the order they were laid. Objects that got the same ones in the same order share it.
struct Stack {
    layers: Vec<Layer>,
    /// The mask of the properties that their triggers test.
    tested: u64,
    /// The same without the last layer. It is kept, since the next object will pass through it too.
    below: Option<Rc<Stack>>,
    /// The table for when no trigger holds.
    at_rest: Rc<Table>,
    others: RefCell<HashMap<Box<[bool]>, Rc<Table>>>,
}

struct Table {
    /// For each block of each layer.
    is_on: Box<[bool]>,
    /// The mask of the properties in `constants`.
    mask: u64,
    /// The strongest constant for each property.
    constants: PropertyMap<(Raw, Rank)>,
    /// For each block, the table that differs only in that block, if an object has gone there.
    neighbours: RefCell<Box<[Weak<Table>]>>,
}

/// The addresses of the stack below and of the last sheet, and that sheet's rank.
type StackKey = (usize, usize, ValueSource, u16);

thread_local! {
    static STACKS: RefCell<HashMap<StackKey, Weak<Stack>, BuildHasherDefault<AddressHasher>>> = RefCell::default();
}

impl Layer {
    pub fn new(source: ValueSource, order: u16, sheet: Rc<Sheet>) -> Self {
        Self { source, order, sheet, first_block: 0 }
    }

    #[inline]
    pub fn source_of(&self, block: usize) -> ValueSource {
        match self.source {
            source if block == Sheet::ALWAYS => source,
            ValueSource::ThemeStyle => ValueSource::ThemeStyleTrigger,
            ValueSource::Style => ValueSource::StyleTrigger,
            ValueSource::ParentTemplate => ValueSource::ParentTemplateTrigger,
            source => source,
        }
    }

    /// The setters of one block, each with its rank.
    #[inline]
    pub fn setters(&self, block: usize) -> impl Iterator<Item = (Rank, &Setter)> {
        let source = self.source_of(block);
        let rank = move |setter| Rank { source, order: self.order, block: block as u32, setter };
        (0..).map(rank).zip(&self.sheet.blocks()[block].setters)
    }

    fn blocks(&self) -> std::ops::Range<usize> {
        self.first_block..self.first_block + self.sheet.blocks().len()
    }
}

impl Layers {
    #[inline(always)]
    pub fn constant(&self, property: AnyProperty) -> Option<&(Raw, Rank)> {
        if self.may_have_constant(property) { self.table.constants.get(property) } else { None }
    }

    #[inline(always)]
    pub fn may_have_constant(&self, property: AnyProperty) -> bool {
        self.table.mask & property.bit() != 0
    }

    #[inline(always)]
    pub fn may_test(&self, property: AnyProperty) -> bool {
        self.stack.tested & property.bit() != 0
    }

    /// Whether both have the same sheets, with the same blocks on.
    #[inline(always)]
    pub fn is(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.table, &other.table)
    }

    /// Takes the blocks that are on from `other`, which has the same sheets.
    #[inline(always)]
    pub fn catch_up_with(&mut self, other: &Self) {
        self.table = other.table.clone();
    }

    #[inline]
    pub fn iter(&self) -> std::slice::Iter<'_, Layer> {
        self.stack.layers.iter()
    }

    #[inline]
    pub fn find(&self, source: ValueSource, order: u16) -> Option<&Layer> {
        self.iter().find(|layer| layer.source == source && layer.order == order)
    }

    /// The layer at this rank, if it has this sheet.
    #[inline]
    pub fn find_sheet(&self, source: ValueSource, order: u16, sheet: &Rc<Sheet>) -> Option<&Layer> {
        self.find(source, order).filter(|found| Rc::ptr_eq(&found.sheet, sheet))
    }

    /// `layer` must be one of these.
    #[inline]
    pub fn is_on(&self, layer: &Layer, block: usize) -> bool {
        self.table.is_on[layer.first_block + block]
    }

    /// The blocks of `layer` that are on.
    #[inline]
    pub fn blocks_on(&self, layer: &Layer) -> impl Iterator<Item = usize> {
        blocks_on(layer, &self.table.is_on)
    }

    /// The layers of an object that had `old`, once `new` has taken the place of the layer at this rank.
    pub fn replacing(old: Option<&Self>, source: ValueSource, order: u16, new: Option<&Layer>) -> Option<Self> {
        let kept =
            || old.into_iter().flat_map(Self::iter).filter(|layer| (layer.source, layer.order) != (source, order));
        let below = match old {
            Some(old) if old.find(source, order).is_none() => Some(old.stack.clone()),
            _ => kept().fold(None, |below, layer| Some(Stack::on_top_of(below, layer))),
        };
        let stack = match new {
            Some(new) => Stack::on_top_of(below, new),
            None => below?,
        };
        let Some(old) = old.filter(|old| !Rc::ptr_eq(&old.table, &old.stack.at_rest)) else {
            return Some(Self { table: stack.at_rest.clone(), stack });
        };
        let mut is_on = stack.at_rest.is_on.clone();
        for (was, is) in kept().zip(&stack.layers) {
            is_on[is.blocks()].copy_from_slice(&old.table.is_on[was.blocks()]);
        }
        Some(Self { table: stack.table(is_on), stack })
    }

    /// Turns each of these blocks of `layer` on if it is off, and off if it is on. `layer` must be one of these.
    #[inline]
    pub fn flip(&mut self, layer: &Layer, blocks: &[usize]) {
        let known = match blocks {
            [block] => self.table.neighbours.borrow()[layer.first_block + block].upgrade(),
            _ => None,
        };
        self.table = known.unwrap_or_else(|| self.flipped(layer, blocks));
    }

    #[inline(never)]
    fn flipped(&self, layer: &Layer, blocks: &[usize]) -> Rc<Table> {
        let mut is_on = self.table.is_on.clone();
        blocks.iter().for_each(|block| is_on[layer.first_block + block] ^= true);
        let table = self.stack.table(is_on);
        if let [block] = blocks {
            self.table.neighbours.borrow_mut()[layer.first_block + block] = Rc::downgrade(&table);
        }
        table
    }
}

fn blocks_on(layer: &Layer, is_on: &[bool]) -> impl Iterator<Item = usize> {
    is_on[layer.blocks()].iter().enumerate().filter(|(_, is_on)| **is_on).map(|(block, _)| block)
}

impl Stack {
    fn on_top_of(below: Option<Rc<Self>>, layer: &Layer) -> Rc<Self> {
        let key = Self::key(below.as_ref(), layer);
        if let Ok(Some(shared)) = STACKS.try_with(|stacks| stacks.borrow().get(&key)?.upgrade()) {
            return shared;
        }
        let mut layers = below.as_ref().map(|below| below.layers.clone()).unwrap_or_default();
        layers.push(Layer { first_block: layers.last().map_or(0, |last| last.blocks().end), ..layer.clone() });
        let is_on = layers.iter().flat_map(|layer| layer.blocks().map(|block| block == layer.first_block)).collect();
        let stack = Rc::new(Self {
            at_rest: Table::new(&layers, is_on),
            tested: layers.iter().fold(0, |mask, layer| mask | layer.sheet.tested),
            layers,
            below,
            others: RefCell::default(),
        });
        let _ = STACKS.try_with(|stacks| stacks.borrow_mut().insert(key, Rc::downgrade(&stack)));
        stack
    }

    fn key(below: Option<&Rc<Self>>, last: &Layer) -> StackKey {
        (below.map_or(0, |below| Rc::as_ptr(below).addr()), Rc::as_ptr(&last.sheet).addr(), last.source, last.order)
    }

    /// The sheets hold every constant too, so dropping a table here runs no user code.
    fn table(&self, is_on: Box<[bool]>) -> Rc<Table> {
        if is_on == self.at_rest.is_on {
            return self.at_rest.clone();
        }
        let mut others = self.others.borrow_mut();
        if others.len() >= IDLE_TABLES && others.len() == others.capacity() && !others.contains_key(&is_on) {
            others.retain(|_, table| Rc::strong_count(table) > 1);
            let room = others.len();
            others.reserve(room);
        }
        others.entry(is_on).or_insert_with_key(|is_on| Table::new(&self.layers, is_on.clone())).clone()
    }
}

impl Drop for Stack {
    fn drop(&mut self) {
        let Some(key) = self.layers.last().map(|last| Self::key(self.below.as_ref(), last)) else { return };
        let _ = STACKS.try_with(|stacks| {
            let mut stacks = stacks.borrow_mut();
            stacks.remove(&key);
            if stacks.len() * 8 < stacks.capacity() {
                let room = stacks.len() * 2;
                stacks.shrink_to(room);
            }
        });
    }
}

impl Table {
    fn new(layers: &[Layer], is_on: Box<[bool]>) -> Rc<Self> {
        let (mut constants, mut mask) = (PropertyMap::default(), 0);
        for (rank, setter) in
            layers.iter().flat_map(|layer| blocks_on(layer, &is_on).flat_map(|block| layer.setters(block)))
        {
            let Feed::Constant(value) = &setter.feed else { continue };
            let strongest = constants.get_or_insert_with(setter.property, || (value.clone(), rank));
            if strongest.1 < rank {
                *strongest = (value.clone(), rank);
            }
            mask |= setter.property.bit();
        }
        let neighbours = RefCell::new(is_on.iter().map(|_| Weak::new()).collect());
        Rc::new(Self { is_on, mask, constants, neighbours })
    }
}

/// No outsider chooses addresses, so they need no defence against collisions.
#[derive(Default)]
struct AddressHasher(u64);

impl Hasher for AddressHasher {
    #[inline]
    fn write(&mut self, bytes: &[u8]) {
        bytes.iter().for_each(|&byte| self.write_usize(byte.into()));
    }

    #[inline]
    fn write_usize(&mut self, word: usize) {
        self.0 = (self.0 ^ word as u64).wrapping_mul(0x9E37_79B9_7F4A_7C15).rotate_left(32);
    }

    fn finish(&self) -> u64 {
        self.0
    }
}
