//! Reading along bindings, and writing back along them.

use dprop::ErrorKind;

use super::{Bound, Current, Id, Local, Model, Reading, Refusal};
use crate::random::scenario::{Feed, Kind, Link, Mode, Path, Prop, Start, shift, unshift};

impl Model {
    fn origin(&self, id: Id, start: Start) -> Option<Id> {
        let found = match start {
            Start::Slot(source) => Some(source),
            Start::Named(slot) => Some(self.slots[slot]).filter(|&named| {
                self.nodes[named].kind != Kind::Bare && self.lineage(named).last() == self.lineage(id).last()
            }),
            Start::Context | Start::NextOfContext => self.lineage(id).find_map(|id| self.nodes[id].context)?,
            Start::Itself => Some(id),
            Start::Ancestor(kind) => self.lineage(id).skip(1).find(|&above| self.nodes[above].kind.is_a(kind)),
            Start::TemplatedParent => self.nodes[id].built_by.map(|(control, ..)| control),
        };
        found.filter(|&origin| self.nodes[origin].is_alive)
    }

    /// The object whose property the path ends at.
    fn holder(&self, id: Id, start: Start) -> Option<Id> {
        let origin = self.origin(id, start)?;
        if start == Start::NextOfContext { (origin == 0 && self.has_next).then_some(1) } else { Some(origin) }
    }

    pub(super) fn read_path(&self, id: Id, path: Path) -> Option<f64> {
        let value = self.value(self.holder(id, path.start)?, path.source);
        if path.shifts { shift(value) } else { Some(value) }
    }

    pub(super) fn read_link(&self, id: Id, link: Link) -> Option<f64> {
        let value = self.read_path(id, link.path)?;
        Some(if let Mode::Combined(other) = link.mode { value.max(self.read_path(id, other)?) } else { value })
    }

    pub(super) fn settled_binding(&self, id: Id, bound: Bound) -> Bound {
        let Bound { link, seen, written } = bound;
        let origin = self.origin(id, link.path.start);
        match link.mode {
            Mode::ToSource => bound,
            Mode::OneTime if seen.is_some_and(|(last, _)| last == origin) => bound,
            _ => {
                let now = Some((origin, self.read_link(id, link).or(link.fallback)));
                Bound { link, seen: now, written: written.filter(|_| now == seen) }
            }
        }
    }

    pub(super) fn bound_value(&self, id: Id, bound: Bound) -> Option<f64> {
        let bound = self.settled_binding(id, bound);
        bound.written.or(bound.seen.and_then(|(_, reading)| reading))
    }

    fn winning_link(&self, id: Id, prop: Prop) -> Option<Link> {
        match self.cell(id, prop).local {
            Some(Local::Binding(Bound { link, .. })) => Some(link),
            Some(_) => None,
            None => self.winning_setter(id, prop).and_then(|(_, feed)| match feed {
                Feed::Binding(link) => Some(link),
                _ => None,
            }),
        }
    }

    fn reading(&self, id: Id, prop: Prop) -> Option<Reading> {
        let link = self.winning_link(id, prop)?;
        let end = |path: Path| {
            let holder = self.holder(id, path.start).filter(|_| link.mode != Mode::OneTime);
            (self.origin(id, path.start), holder, holder.map(|holder| self.value(holder, path.source)))
        };
        Some([end(link.path), end(if let Mode::Combined(other) = link.mode { other } else { link.path })])
    }

    pub(super) fn still_stands(&self, id: Id, prop: Prop, current: &Current) -> bool {
        current.base == self.base(id, prop)
            && current.reading.zip(self.reading(id, prop)).is_none_or(|(then, now)| then == now)
    }

    /// `set`, or else `set_current`.
    pub(super) fn write(&mut self, id: Id, prop: Prop, value: f64, is_local: bool) -> Result<(), Refusal> {
        let (coerced, base) = (self.check(id, prop, value)?, self.base(id, prop));
        match self.winning_link(id, prop) {
            Some(link @ Link { mode: Mode::TwoWay, .. }) => self.send(id, link, coerced)?,
            Some(Link { mode: Mode::Deferred, .. }) => {
                self.edit_binding(id, prop, |bound| bound.written = Some(coerced))
            }
            Some(link @ Link { mode: Mode::ToSource, .. }) => {
                self.edit_binding(id, prop, |bound| bound.written = Some(coerced));
                self.holder(id, link.path.start).map_or(Ok(()), |_| self.send(id, link, coerced))?;
            }
            _ if is_local => self.cell_mut(id, prop).local = Some(Local::Value(value)),
            _ => {
                self.cell_mut(id, prop).current = Some(Current { value, base, reading: self.reading(id, prop) });
                return Ok(());
            }
        }
        self.cell_mut(id, prop).current = None;
        Ok(())
    }

    fn send(&mut self, id: Id, link: Link, value: f64) -> Result<(), Refusal> {
        let holder = self.holder(id, link.path.start).ok_or(Refusal::Unspecified)?;
        let is_input = self.is_live(holder, link.path.source) && self.lineage(id).skip(1).any(|above| above == holder);
        let value = if link.path.shifts { unshift(value) } else { value };
        let sent = self.write(holder, link.path.source, value, !is_input);
        sent.map_err(|refusal| if refusal == Refusal::Unspecified { refusal } else { ErrorKind::Source.into() })
    }

    /// Whether a binding or a resource gives the base value.
    fn is_live(&self, id: Id, prop: Prop) -> bool {
        match self.cell(id, prop).local {
            Some(local) => !matches!(local, Local::Value(_)),
            None => self.winning_setter(id, prop).is_some_and(|(_, feed)| !matches!(feed, Feed::Constant(_))),
        }
    }

    fn edit_binding(&mut self, id: Id, prop: Prop, edit: impl FnOnce(&mut Bound)) {
        if let Some(Local::Binding(bound)) = &mut self.cell_mut(id, prop).local {
            edit(bound);
        }
    }

    fn local_binding(&self, id: Id, prop: Prop, mode: Mode) -> Option<Bound> {
        let Some(Local::Binding(bound)) = self.cell(id, prop).local else { return None };
        (bound.link.mode == mode).then_some(bound)
    }

    pub(super) fn update_source(&mut self, id: Id, prop: Prop) -> Result<(), Refusal> {
        let bound = self.local_binding(id, prop, Mode::Deferred).ok_or(Refusal::Unspecified)?;
        self.edit_binding(id, prop, |bound| bound.written = None);
        self.send(id, bound.link, bound.written.ok_or(Refusal::Unspecified)?).map_err(|_| Refusal::Unspecified)?;
        // What `update_source` returns when the value cannot be read back is left open.
        self.read_link(id, bound.link).map(drop).ok_or(Refusal::Unspecified)
    }

    fn to_source(&self) -> Option<(Id, Prop, Bound)> {
        self.all_cells()
            .into_iter()
            .find_map(|(id, prop)| Some((id, prop, self.local_binding(id, prop, Mode::ToSource)?)))
    }

    pub(super) fn send_to_new_sources(&mut self) -> Result<(), Refusal> {
        let Some((id, prop, Bound { link, seen, written: Some(value) })) = self.to_source() else { return Ok(()) };
        let now = Some((self.holder(id, link.path.start), None));
        self.edit_binding(id, prop, |bound| bound.seen = now);
        if now == seen || now == Some((None, None)) {
            return Ok(());
        }
        // A one-time binding may read the new source before or after this write.
        let is_one_time = |(id, prop)| self.local_binding(id, prop, Mode::OneTime).is_some();
        if self.all_cells().into_iter().any(is_one_time) {
            Err(Refusal::Unspecified)
        } else {
            self.send(id, link, value)
        }
    }

    /// Whether a one-time binding is about to read a property that another such may be changing.
    pub(super) fn one_time_bindings_race(&self) -> bool {
        let due = |(id, prop)| {
            let Bound { link, seen, .. } = self.local_binding(id, prop, Mode::OneTime)?;
            seen.is_none_or(|(last, _)| last != self.origin(id, link.path.start)).then_some((id, link))
        };
        let due: Vec<_> = self.all_cells().into_iter().filter_map(due).collect();
        let is_changing = |holder, source| self.value(holder, source) != self.cell(holder, source).value;
        let reads_a_change = |&(id, Link { path, .. }): &(Id, Link)| {
            self.holder(id, path.start).is_some_and(|holder| is_changing(holder, path.source))
        };
        due.len() > 1 && due.iter().any(reads_a_change)
    }

    pub(super) fn bind(&mut self, id: Id, prop: Prop, mut link: Link) -> Result<Local, Refusal> {
        // Two that write by themselves may do so in either order, and one that is refused has no caller to tell.
        let is_sure_to_send =
            self.to_source().is_none() && link.path.source <= Prop::Limit && self.cell(id, prop).motions.is_empty();
        if !link.may_feed(prop) || (link.mode == Mode::ToSource && !is_sure_to_send) {
            return Err(Refusal::Unspecified);
        }
        let other = if let Mode::Combined(other) = &mut link.mode { Some(other) } else { None };
        for path in other.into_iter().chain([&mut link.path]) {
            if let Start::Slot(slot) = &mut path.start {
                *slot = Some(self.slots[*slot]).filter(|&id| self.nodes[id].is_alive).ok_or(Refusal::Unspecified)?;
            }
        }
        let first = match link.fallback.filter(|_| link.mode == Mode::ToSource && self.local_value(id, prop).is_none())
        {
            Some(fallback) => self.check(id, prop, fallback).map_err(|_| Refusal::Unspecified)?,
            None => self.cell(id, prop).value,
        };
        let written = (link.mode == Mode::ToSource).then_some(first);
        Ok(Local::Binding(Bound { link, seen: None, written }))
    }
}
