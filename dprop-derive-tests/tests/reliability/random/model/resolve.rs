//! From the base value to the effective value.

use dprop::{ErrorKind, ValueSource};

use super::{Id, Local, Model};
use crate::random::scenario::{Feed, Kind, Prop};

pub fn default(kind: Kind, prop: Prop) -> f64 {
    match (prop, kind) {
        (Prop::Limit, _) => 5.0,
        (Prop::Size, Kind::Gauge) => 4.0,
        (Prop::Size, _) => 2.0,
        (Prop::Tone, Kind::Control) | (Prop::Bulk, Kind::Widget | Kind::Gauge | Kind::Control) => 1.0,
        (Prop::Level, _) => 6.0,
        _ => 0.0,
    }
}

pub fn coerce(kind: Kind, prop: Prop, value: f64, limit: impl FnOnce() -> f64) -> Option<f64> {
    match (prop, kind) {
        (Prop::Span, _) => Some(value.max(1.0)),
        (_, Kind::Bare) => Some(value),
        (Prop::Weight, _) if value == 3.0 => None,
        (Prop::Weight, _) | (Prop::Size, Kind::Gauge) => Some(value.min(6.0)),
        (Prop::Level, _) => Some(value.min(limit()).min(6.0)),
        _ => Some(value),
    }
}

impl Model {
    pub(super) fn value(&self, id: Id, prop: Prop) -> f64 {
        let work = || self.check(id, prop, self.asked(id, prop)).unwrap_or(self.cell(id, prop).value);
        self.remembered(id, |resolved| &mut resolved.values[prop as usize], work)
    }

    /// Whether the value is refused, and comes by a way on which others may have been accepted in passing.
    pub fn may_keep_passing_value(&self, id: Id, prop: Prop) -> bool {
        let is_indirect = self.local_value(id, prop).is_none();
        is_indirect && self.check(id, prop, self.asked(id, prop)).is_err()
    }

    /// The value before coercion.
    pub(super) fn asked(&self, id: Id, prop: Prop) -> f64 {
        let base = self.unanimated(id, prop);
        self.animated(id, prop, base).unwrap_or(base)
    }

    /// Coerces, then validates.
    pub(super) fn check(&self, id: Id, prop: Prop, value: f64) -> Result<f64, ErrorKind> {
        let coerced = coerce(self.nodes[id].kind, prop, value, || self.value(id, Prop::Limit));
        Some(coerced.ok_or(ErrorKind::Rejected)?).filter(|&value| prop.is_valid(value)).ok_or(ErrorKind::Invalid)
    }

    pub fn unanimated(&self, id: Id, prop: Prop) -> f64 {
        let current = self.cell(id, prop).current.filter(|current| self.still_stands(id, prop, current));
        current.map_or_else(|| self.base(id, prop).0, |current| current.value)
    }

    pub fn local_value(&self, id: Id, prop: Prop) -> Option<f64> {
        if let Some(Local::Value(value)) = self.cell(id, prop).local { Some(value) } else { None }
    }

    pub fn base(&self, id: Id, prop: Prop) -> (f64, ValueSource) {
        self.remembered(id, |resolved| &mut resolved.bases[prop as usize], || self.strongest_source(id, prop))
    }

    fn strongest_source(&self, id: Id, prop: Prop) -> (f64, ValueSource) {
        let default = default(self.nodes[id].kind, prop);
        let (value, source) = match (self.cell(id, prop).local, self.winning_setter(id, prop)) {
            (Some(Local::Value(value)), _) => (Some(value), ValueSource::Local),
            (Some(Local::Resource(name)), _) => (self.resource(id, prop, name), ValueSource::Local),
            (Some(Local::Binding(bound)), _) => (self.bound_value(id, bound), ValueSource::Local),
            (None, Some((source, Feed::Constant(value)))) => (Some(value), source),
            (None, Some((source, Feed::Resource(name)))) => (self.resource(id, prop, name), source),
            (None, Some((source, Feed::Binding(link)))) => (self.read_link(id, link).or(link.fallback), source),
            (None, None) => return self.inherited(id, prop, default).unwrap_or((default, ValueSource::Default)),
        };
        (value.unwrap_or(default), source)
    }

    fn inherited(&self, id: Id, prop: Prop, default: f64) -> Option<(f64, ValueSource)> {
        let parent = self.nodes[id].parent.filter(|_| matches!(prop, Prop::Size | Prop::Tone | Prop::Span))?;
        let value = self.value(parent, prop);
        let is_untouched = self.base(parent, prop).1 == ValueSource::Default && !self.is_animated(parent, prop);
        (!is_untouched || value != default).then_some((value, ValueSource::Inherited))
    }

    pub(super) fn is_animated(&self, id: Id, prop: Prop) -> bool {
        self.animated(id, prop, 0.0).is_some()
    }

    fn animated(&self, id: Id, prop: Prop, base: f64) -> Option<f64> {
        let cell = self.cell(id, prop);
        let (mut value, mut is_any_left) = (None, false);
        for &(motion, began) in &cell.motions {
            let (start, end) = (began + motion.delay, began + motion.delay + motion.duration);
            is_any_left |= motion.holds || self.now < end;
            let (from, to) = (motion.from.or(value).or(cell.snapshot).unwrap_or(base), motion.to.unwrap_or(base));
            if (start..end).contains(&self.now) {
                value = Some(from + (to - from) * ((self.now - start) as f64 / motion.duration as f64));
            } else if self.now >= end && motion.holds {
                value = Some(to);
            }
        }
        value.or(cell.snapshot).filter(|_| is_any_left)
    }
}
