//! The rules of the property system, as plainly as they can be put. Nothing is watched or queued: after each operation
//! every value is worked out afresh from the sources. It shares no code with dprop.

mod apply;
mod bindings;
mod resolve;
mod sources;

use std::cell::RefCell;
use std::collections::HashMap;
use std::rc::Rc;

use dprop::ValueSource;

pub use apply::Refusal;

use super::scenario::{Dictionary, Kind, Link, Motion, PART_KINDS, Prop, Setup};

/// An index into [`Model::nodes`]. None is used twice.
pub type Id = usize;

#[derive(Clone, Copy, Debug)]
struct Current {
    value: f64,
    /// The base value and the source that it stands in for.
    base: (f64, ValueSource),
    /// What the binding that gave that base had read.
    reading: Option<Reading>,
}

/// For each path of a binding: where it starts, whose property it ends at, and the value there.
type Reading = [(Option<Id>, Option<Id>, Option<f64>); 2];

#[derive(Clone)]
pub struct Model {
    setup: Rc<Setup>,
    pub nodes: Vec<Node>,
    pub slots: Vec<Id>,
    dictionaries: HashMap<Place, Resources>,
    theme: Option<usize>,
    has_next: bool,
    now: u64,
    /// By id. Only so that a thing is worked out once for each state of the sources.
    resolved: RefCell<Vec<Resolved>>,
}

#[derive(Clone, Default)]
struct Resolved {
    values: [Option<f64>; Prop::ALL.len()],
    bases: [Option<(f64, ValueSource)>; Prop::ALL.len()],
    styles: Option<[Option<usize>; 2]>,
}

#[derive(Clone)]
pub struct Node {
    kind: Kind,
    pub is_alive: bool,
    is_held: bool,
    pub parent: Option<Id>,
    style: Option<Option<usize>>,
    template: Option<Option<usize>>,
    context: Option<Option<Id>>,
    overrides_theme: bool,
    /// The template in force, and its parts.
    pub built: Option<(usize, [Id; 2])>,
    /// The control and template that built this part, and which part it is.
    built_by: Option<(Id, usize, usize)>,
    pub cells: [Cell; Prop::ALL.len()],
}

/// One property of one object.
#[derive(Clone, Default)]
pub struct Cell {
    local: Option<Local>,
    current: Option<Current>,
    /// Each with the time at which it began.
    motions: Vec<(Motion, u64)>,
    snapshot: Option<f64>,
    /// The effective value when things last settled.
    pub value: f64,
    /// How often that has changed in the present operation.
    pub changes: usize,
}

#[derive(Clone, Copy)]
enum Local {
    Value(f64),
    Resource(usize),
    Binding(Bound),
}

#[derive(Clone, Copy)]
struct Bound {
    /// A slot in it has been replaced by the id of the object that was there.
    link: Link,
    /// The origin and the reading when things last settled.
    seen: Option<(Option<Id>, Option<f64>)>,
    /// A value that was written to the target, and stays there.
    written: Option<f64>,
}

/// The id counts only for [`Dictionary::Own`].
type Place = (Dictionary, Id);

#[derive(Clone, Default)]
struct Resources {
    numbers: HashMap<(bool, usize), f64>,
    styles: HashMap<Kind, usize>,
    merged: Vec<usize>,
}

impl Model {
    pub fn new(setup: &Setup) -> Self {
        let (nodes, slots, dictionaries, theme, has_next, now, resolved) = Default::default();
        let mut model =
            Self { setup: Rc::new(setup.clone()), nodes, slots, dictionaries, theme, has_next, now, resolved };
        model.slots = setup.objects.iter().map(|&(kind, _)| model.create(kind)).collect();
        model
    }

    fn create(&mut self, kind: Kind) -> Id {
        let (parent, style, template, context, overrides_theme, built, built_by) = Default::default();
        let cells = Prop::ALL.map(|prop| {
            let value = resolve::coerce(kind, prop, resolve::default(kind, prop), || 5.0).unwrap();
            Cell { value, ..Cell::default() }
        });
        let (is_alive, is_held) = (true, true);
        self.nodes.push(Node {
            kind,
            is_alive,
            is_held,
            parent,
            style,
            template,
            context,
            overrides_theme,
            built,
            built_by,
            cells,
        });
        self.nodes.len() - 1
    }

    pub fn cell(&self, id: Id, prop: Prop) -> &Cell {
        &self.nodes[id].cells[prop as usize]
    }

    fn cell_mut(&mut self, id: Id, prop: Prop) -> &mut Cell {
        self.resolved.take();
        &mut self.nodes[id].cells[prop as usize]
    }

    fn remembered<T: Copy>(&self, id: Id, place: impl Fn(&mut Resolved) -> &mut Option<T>, work: impl Fn() -> T) -> T {
        self.resolved.borrow_mut().resize_with(self.nodes.len(), Resolved::default);
        let known = *place(&mut self.resolved.borrow_mut()[id]);
        let found = known.unwrap_or_else(work);
        *place(&mut self.resolved.borrow_mut()[id]).insert(found)
    }

    fn living(&self) -> Vec<Id> {
        (0..self.nodes.len()).filter(|&id| self.nodes[id].is_alive).collect()
    }

    fn all_cells(&self) -> Vec<(Id, Prop)> {
        self.living().into_iter().flat_map(|id| Prop::ALL.map(|prop| (id, prop))).collect()
    }

    /// The object, its parent, and so on.
    fn lineage(&self, id: Id) -> impl Iterator<Item = Id> {
        std::iter::successors(Some(id), |&id| self.nodes[id].parent)
    }

    /// Brings the parts and the settled values in line with the sources.
    fn settle(&mut self) -> Result<(), Refusal> {
        self.resolved.take();
        self.rebuild_parts();
        self.send_to_new_sources()?;
        self.rebuild_parts();
        if self.one_time_bindings_race() {
            return Err(Refusal::Unspecified);
        }
        let settled = |(id, prop)| (id, prop, self.settled(id, prop));
        for (id, prop, cell) in self.all_cells().into_iter().map(settled).collect::<Vec<_>>() {
            *self.cell_mut(id, prop) = cell;
        }
        Ok(())
    }

    fn settled(&self, id: Id, prop: Prop) -> Cell {
        let (mut cell, value) = (self.cell(id, prop).clone(), self.value(id, prop));
        cell.changes += usize::from(std::mem::replace(&mut cell.value, value) != value);
        cell.current.take_if(|current| !self.still_stands(id, prop, current));
        cell.motions.retain(|&(motion, began)| motion.holds || self.now < began + motion.delay + motion.duration);
        cell.snapshot.take_if(|_| cell.motions.is_empty());
        if let Some(Local::Binding(bound)) = &mut cell.local {
            *bound = self.settled_binding(id, *bound);
        }
        cell
    }

    fn rebuild_parts(&mut self) {
        for id in self.living() {
            let wanted = self.template(id);
            if wanted == self.nodes[id].built.map(|(template, _)| template) {
                continue;
            }
            for part in self.nodes[id].built.into_iter().flat_map(|(_, parts)| parts) {
                self.nodes[part].is_alive = false;
            }
            self.nodes[id].built = wanted.map(|template| (template, self.build_parts(id, template)));
            self.resolved.take();
        }
    }

    fn build_parts(&mut self, control: Id, template: usize) -> [Id; 2] {
        let parts = PART_KINDS.map(|kind| self.create(kind));
        for (index, parent) in [control, parts[0]].into_iter().enumerate() {
            let part = &mut self.nodes[parts[index]];
            (part.is_held, part.parent, part.built_by) = (false, Some(parent), Some((control, template, index)));
        }
        parts
    }

    /// Drops the objects that neither a handle nor a parent holds. False if there are none.
    fn drop_unheld(&mut self) -> bool {
        let is_lost = |node: &Node| node.is_alive && !node.is_held && node.parent.is_none();
        let is_any_lost = self.nodes.iter().any(is_lost);
        while let Some(id) = self.nodes.iter().position(is_lost) {
            self.nodes[id].is_alive = false;
            self.nodes.iter_mut().for_each(|node| _ = node.parent.take_if(|parent| *parent == id));
        }
        is_any_lost
    }
}
