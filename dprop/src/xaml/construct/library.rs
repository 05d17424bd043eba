//! The dictionaries that are in scope while a node is built, and what references into them cost.

use std::collections::HashMap;
use std::mem::replace;
use std::rc::Rc;

use super::{live, weight};
use crate::engine::store::Recipe;
use crate::framework::resource::{Anchored, WeakDictionary};
use crate::xaml::error::{Place, Result};
use crate::xaml::limits::{self, Meter};
use crate::xaml::syntax::Node;
use crate::xaml::wrapped::text_length;
use crate::{Class, DependencyObject, Element, Items, ResourceDictionary, ResourceKey, Value};

/// How many bytes of a string cost as much to copy as a setter.
const BYTES_PER_COPY: usize = 64;

pub(super) struct Library {
    /// The dictionaries around the node at hand, outermost first.
    shelves: Vec<Shelf>,
    /// Those that have been merged, by path.
    pub files: HashMap<String, ResourceDictionary>,
    pub open_files: Vec<String>,
    /// Of the resource that is being built.
    pub cost: Cost,
    /// By the address of the value, which is kept so that the address stays its own.
    costs: HashMap<usize, (Value, Cost)>,
    merges: Meter,
    copies: Meter,
}

struct Shelf {
    dictionary: ResourceDictionary,
    owner: Option<Element>,
    /// It is a style's, so no element will have it.
    is_static: bool,
}

/// What keeps a small file from standing for a huge or deep structure through references.
#[derive(Clone, Copy, Default)]
pub(super) struct Cost {
    /// How many setters, conditions, animations and items it has.
    pub weight: usize,
    /// How many template parts it has, with those of the styles and templates that it refers to.
    pub parts: usize,
    /// What each use of it costs a budget. While it is being built, that is only what it has taken over so far.
    pub per_use: usize,
    /// How deep it would be with its references written out.
    depth: usize,
}

impl Library {
    pub fn new(path: Option<&str>) -> Self {
        let (shelves, files, cost, costs) = Default::default();
        let (merges, copies) = (Meter::new(limits::MERGES), Meter::new(limits::COPIES));
        Self { shelves, files, open_files: path.into_iter().map(str::to_owned).collect(), cost, costs, merges, copies }
    }

    pub fn enter(&mut self, dictionary: &ResourceDictionary, owner: Option<Element>) {
        self.shelves.push(Shelf { dictionary: dictionary.clone(), owner, is_static: false });
    }

    pub fn enter_static(&mut self, dictionary: &ResourceDictionary) {
        self.shelves.push(Shelf { dictionary: dictionary.clone(), owner: None, is_static: true });
    }

    pub fn leave(&mut self) {
        self.shelves.pop();
    }

    /// Charges for taking over what is in `value`, as `BasedOn` does.
    pub fn copy(&mut self, value: &Value, at: &Place) -> Result<()> {
        let found = self.cost_of(value);
        self.cost.per_use = self.cost.per_use.saturating_add(found.per_use);
        self.charge(found.weight, at)
    }

    pub fn charge(&mut self, weight: usize, at: &Place) -> Result<()> {
        self.cost.weight += weight;
        self.copies.add(weight, at)
    }

    /// Charges for an item of an array. Arrays share their items, but whoever shows one writes them all out.
    pub fn count_item(&mut self, value: &Value, at: &Place) -> Result<()> {
        let nested = if value.is::<Items>() { self.cost_of(value).weight } else { 0 };
        self.charge(1 + nested + text_length(value) / BYTES_PER_COPY, at)
    }

    /// Charges for merging `dictionary` into another.
    pub fn count_merge(&mut self, dictionary: &ResourceDictionary, at: &Place) -> Result<()> {
        self.merges.add(1, at)?;
        self.copies.add(dictionary.keys().len(), at)
    }

    /// Charges for the static reference `node`, which has found `value`.
    pub fn count_reference(&mut self, value: &Value, node: &Node) -> Result<()> {
        let found = self.cost_of(value);
        self.cost.parts = self.cost.parts.saturating_add(found.parts);
        let depth = node.depth + found.depth;
        limits::REFERENCE_DEPTH.check(depth, &node.at)?;
        self.cost.depth = self.cost.depth.max(depth);
        self.copies.add(text_length(value) / BYTES_PER_COPY, &node.at)
    }

    /// Records what the entry `node` has cost, and goes on with the cost of what lies around it.
    pub fn record(&mut self, value: &Value, node: &Node, outer: Cost) {
        let own = replace(&mut self.cost, outer);
        self.cost.depth = outer.depth.max(own.depth);
        let per_use = weight::of_use(node, own.per_use);
        let cost = Cost { depth: own.depth.saturating_sub(node.depth) + 1, per_use, ..own };
        if let Some(address) = value.raw.address() {
            self.costs.entry(address).or_insert_with(|| (value.clone(), cost));
        }
    }

    /// What each use of `node` costs a budget, with what it has taken over since the cost was `before`.
    pub fn weigh(&self, node: &Node, before: Cost) -> usize {
        weight::of_use(node, self.cost.per_use - before.per_use)
    }

    /// Nearest first.
    pub fn dictionaries(&self) -> impl Iterator<Item = &ResourceDictionary> {
        self.shelves.iter().rev().map(|shelf| &shelf.dictionary)
    }

    /// Whether a style around has it, where a dynamic reference would not find it.
    pub fn is_in_style(&self, key: &ResourceKey) -> bool {
        self.shelves.iter().any(|shelf| shelf.is_static && shelf.dictionary.find(key).is_some())
    }

    fn cost_of(&self, value: &Value) -> Cost {
        value.raw.address().and_then(|address| self.costs.get(&address)).map(|(_, cost)| *cost).unwrap_or_default()
    }

    /// The recipe for a dynamic reference on `object`. One that is shared and has no place in a tree looks its key up
    /// from where it is written.
    pub fn reference(&self, object: &DependencyObject, key: ResourceKey) -> Rc<dyn Recipe> {
        if !live::is_shared(object) || object.is_a(Class::of::<Element>()) {
            return Rc::new(key);
        }
        let anchor = self.shelves.iter().rev().find_map(|shelf| shelf.owner.as_ref());
        let mut homes = self.shelves.iter().filter(|shelf| shelf.owner.is_none());
        let homes = [homes.next(), homes.next_back()].into_iter().flatten();
        let homes = homes.map(|shelf| WeakDictionary::of(&shelf.dictionary)).collect();
        Rc::new(Anchored { key, anchor: anchor.map(|anchor| anchor.weak()).unwrap_or_default(), homes })
    }
}
