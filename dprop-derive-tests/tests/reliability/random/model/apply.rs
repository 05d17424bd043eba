//! What each operation does to the sources.

use dprop::ErrorKind;

use super::{Id, Local, Model};
use crate::random::scenario::{DATA_SLOTS, Dictionary, Kind, Motion, Op, Prop, Verb, style_target};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Refusal {
    Error(ErrorKind),
    /// The rules do not say what comes of the operation, so it is left out.
    Unspecified,
}

impl From<ErrorKind> for Refusal {
    fn from(kind: ErrorKind) -> Self {
        Self::Error(kind)
    }
}

fn require(holds: bool, refusal: impl Into<Refusal>) -> Result<(), Refusal> {
    if holds { Ok(()) } else { Err(refusal.into()) }
}

impl Model {
    /// A refused operation changes nothing.
    pub fn apply(&mut self, op: Op) -> Result<(), Refusal> {
        self.nodes.iter_mut().flat_map(|node| &mut node.cells).for_each(|cell| cell.changes = 0);
        let mut next = self.clone();
        next.change(op)?;
        next.settle()?;
        // The caller's handle keeps an object alive until the operation has settled.
        if next.drop_unheld() {
            next.settle()?;
        }
        *self = next;
        Ok(())
    }

    fn in_slot(&self, slot: usize) -> Result<Id, Refusal> {
        Some(self.slots[slot]).filter(|&id| self.nodes[id].is_alive).ok_or(Refusal::Unspecified)
    }

    fn change(&mut self, op: Op) -> Result<(), Refusal> {
        let (id, is_in_trees) = (self.in_slot(op.slot), op.slot >= DATA_SLOTS);
        match op.verb {
            Verb::Advance(seconds) => self.now += seconds,
            Verb::Theme(theme) => self.theme = Some(theme),
            Verb::Next(is_linked) => self.has_next = is_linked,
            Verb::Create(kind) if id.is_err() => self.slots[op.slot] = self.create(kind),
            Verb::Release | Verb::Detach | Verb::MoveTo(_) | Verb::Adopt(_) | Verb::Context(_) if !is_in_trees => {}
            Verb::Release => self.nodes[id?].is_held = false,
            Verb::Detach => self.nodes[id?].parent = None,
            Verb::MoveTo(parent) => self.place(id?, self.in_slot(parent)?)?,
            Verb::Adopt(child) => {
                let (parent, child) = (id?, self.in_slot(child)?);
                require(self.nodes[child].parent.is_none(), ErrorKind::Tree)?;
                self.place(child, parent)?;
            }
            _ => {
                let part = op.part.zip(self.nodes[id?].built).map(|(part, (_, parts))| parts[part]);
                self.change_object(part.unwrap_or(id?), op)?;
            }
        }
        Ok(())
    }

    fn place(&mut self, child: Id, parent: Id) -> Result<(), Refusal> {
        require(self.lineage(parent).all(|above| above != child), ErrorKind::Tree)?;
        self.nodes[child].parent = Some(parent);
        Ok(())
    }

    fn change_object(&mut self, id: Id, op: Op) -> Result<(), Refusal> {
        let (prop, kind) = (op.prop, self.nodes[id].kind);
        match op.verb {
            Verb::Set(value) => self.write(id, prop, value, true)?,
            Verb::SetCurrent(value) => self.write(id, prop, value, false)?,
            Verb::Clear => self.replace_local(id, prop, None),
            Verb::Refer(name) => {
                self.replace_local(id, prop, Some(Local::Resource(name)));
                require(self.check(id, prop, self.asked(id, prop)) != Err(ErrorKind::Invalid), ErrorKind::Invalid)?;
            }
            Verb::Bind(link) => self.bind(id, prop, link).map(|bound| self.replace_local(id, prop, Some(bound)))?,
            Verb::UpdateSource => self.update_source(id, prop)?,
            Verb::Animate(motion) => self.animate(id, prop, motion),
            Verb::StopAnimations => self.cell_mut(id, prop).motions.clear(),
            Verb::Context(context) => self.nodes[id].context = context,
            _ if kind == Kind::Bare => {}
            Verb::Style(style) => {
                require(style.flatten().is_none_or(|style| kind.is_a(style_target(style))), ErrorKind::WrongClass)?;
                self.nodes[id].style = style;
            }
            Verb::Template(template) => {
                require(template.flatten().is_none() || kind == Kind::Control, ErrorKind::WrongClass)?;
                self.nodes[id].template = template;
            }
            Verb::OverrideTheme(overrides) => self.nodes[id].overrides_theme = overrides,
            Verb::Resource(place, ..) | Verb::StyleResource(place, ..) => self.edit(place, id, op)?,
            Verb::Merge(place, _) | Verb::Unmerge(place, _) => self.edit(place, id, op)?,
            _ => {}
        }
        Ok(())
    }

    fn replace_local(&mut self, id: Id, prop: Prop, local: Option<Local>) {
        let cell = self.cell_mut(id, prop);
        (cell.local, cell.current) = (local, None);
    }

    fn animate(&mut self, id: Id, prop: Prop, motion: Motion) {
        let (now, is_animated) = (self.now, self.is_animated(id, prop));
        let cell = self.cell_mut(id, prop);
        if !motion.composes {
            (cell.motions, cell.snapshot) = (Vec::new(), is_animated.then_some(cell.value));
        }
        cell.motions.push((motion, now));
    }

    fn edit(&mut self, dictionary: Dictionary, id: Id, op: Op) -> Result<(), Refusal> {
        let place = (dictionary, if dictionary == Dictionary::Own { id } else { 0 });
        if let Verb::Merge(_, other) = op.verb {
            require(!self.with_merged((Dictionary::Shared(other), 0)).contains(&place), ErrorKind::Loop)?;
        }
        let resources = self.dictionaries.entry(place).or_default();
        match op.verb {
            Verb::Resource(_, name, Some(value)) => _ = resources.numbers.insert((op.prop.is_boxed(), name), value),
            Verb::Resource(_, name, None) => _ = resources.numbers.remove(&(op.prop.is_boxed(), name)),
            Verb::StyleResource(_, kind, Some(style)) => _ = resources.styles.insert(kind, style),
            Verb::StyleResource(_, kind, None) => _ = resources.styles.remove(&kind),
            Verb::Merge(_, other) => resources.merged.push(other),
            Verb::Unmerge(_, other) => {
                let last = resources.merged.iter().rposition(|&merged| merged == other);
                last.into_iter().for_each(|index| _ = resources.merged.remove(index));
            }
            _ => {}
        }
        Ok(())
    }
}
