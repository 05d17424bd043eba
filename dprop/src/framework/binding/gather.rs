//! Reading the combinations that are more than a function of their inputs' values.

use std::cell::RefCell;
use std::rc::Rc;

use super::converted::{NoValue, is_do_nothing};
use super::memory::Memory;
use super::node::{Identity, Node};
use super::path::{ReadEnd, read_input};
use super::spec::{Combiner, Mode, Rule, Spec, Start};
use super::step::{Broken, Step};
use crate::engine::pipeline::Tracker;
use crate::engine::schema::{AnyProperty, Error, Value};
use crate::engine::settle;
use crate::engine::store::DependencyObject;

impl Rule {
    #[inline(never)]
    pub(super) fn read(
        &self,
        inputs: &[Spec],
        target: &DependencyObject,
        tracker: &mut Tracker<'_>,
        ends: &mut impl ReadEnd,
    ) -> Result<Value, Broken> {
        if let Self::Remember(memory) = self {
            return inputs[0].read_with(memory, target, tracker, ends);
        }
        let readings = inputs.iter().map(|input| read_input(input, target, tracker, ends));
        match self {
            Self::First => first(readings),
            Self::ListWithGaps(reported) => Ok(with_gaps(inputs.iter().zip(readings), reported, target)),
            // All are read before any is judged, so that each is watched.
            _ => readings.collect::<Vec<_>>().into_iter().collect::<Result<Vec<_>, _>>().map(Value::new),
        }
    }
}

/// Those after the first that has a value are neither read nor watched. If none has one, the first error counts.
fn first(readings: impl Iterator<Item = Result<Value, Broken>>) -> Result<Value, Broken> {
    let mut first_error = None;
    for reading in readings {
        match reading {
            Ok(value) => return Ok(value),
            Err(broken) => first_error = first_error.or(broken),
        }
    }
    Err(first_error)
}

/// The binding goes on despite an input's error, so that is reported here, once for as long as it lasts.
fn with_gaps<'a>(
    readings: impl Iterator<Item = (&'a Spec, Result<Value, Broken>)>,
    reported: &RefCell<Vec<Option<Error>>>,
    target: &DependencyObject,
) -> Value {
    let (mut values, mut errors) = (Vec::new(), Vec::new());
    for (index, (input, reading)) in readings.enumerate() {
        let error = reading.as_ref().err().cloned().flatten();
        if let Some(new) = error.clone().filter(|_| reported.borrow().get(index) != Some(&error)) {
            settle::report(new.within(format_args!("an input of a combination on {}: {input}", target.class())));
        }
        let value = reading.ok().filter(|_| input.mode != Some(Mode::OneWayToSource));
        values.push(value.unwrap_or_else(|| Value::new(NoValue::Unset)));
        errors.push(error);
    }
    reported.replace(errors);
    Value::new(values)
}

impl Spec {
    /// Itself, or a copy for one target if anything in it is remembered.
    #[inline]
    pub(super) fn for_target(self: Rc<Self>, bound: AnyProperty) -> Rc<Self> {
        if self.is_combination() && self.holds_state() { Rc::new(self.fresh_copy(Some(bound))) } else { self }
    }

    /// Whether it can serve as an input or a condition only through [`remembering`](Self::remembering).
    pub fn needs_memory(&self) -> bool {
        self.looks_back() || self.holds_state()
    }

    /// A copy for one target, as an input or a condition.
    pub fn remembering(&self, bound: Option<AnyProperty>) -> Self {
        let copy = self.fresh_copy(bound);
        if !self.looks_back() {
            return copy;
        }
        let rule = Rule::Remember(Rc::new(Memory::new(bound)));
        Self { mode: self.mode, is_reversible: self.is_reversible, ..Self::gathering(vec![copy], rule) }
    }

    /// Whether it, or one of its inputs, reads a source only once.
    pub fn has_one_time_part(&self) -> bool {
        self.reads_once() || self.inputs().iter().any(Self::has_one_time_part)
    }

    fn reads_once(&self) -> bool {
        matches!(self.mode, Some(Mode::OneTime | Mode::OneWayToSource))
    }

    /// Whether its value may be one that it had before.
    fn looks_back(&self) -> bool {
        self.reads_once() || self.steps.iter().any(|step| matches!(step, Step::Filter { .. }))
    }

    fn holds_state(&self) -> bool {
        matches!(self.rule(), Some(Rule::ListWithGaps(_) | Rule::Remember(_)))
            || self.inputs().iter().any(Self::needs_memory)
    }

    fn fresh_copy(&self, bound: Option<AnyProperty>) -> Self {
        let mut copy = self.clone();
        if let Start::Combination(inputs, combiner) = &mut copy.start {
            if let Some(Rule::ListWithGaps(_)) = self.rule() {
                *combiner = Combiner::Rule(Box::new(Rule::ListWithGaps(RefCell::default())));
            }
            for input in inputs.iter_mut().filter(|input| input.needs_memory()) {
                *input = input.remembered().unwrap_or(input).remembering(bound);
            }
        }
        copy
    }

    fn read_with(
        &self,
        memory: &Memory,
        target: &DependencyObject,
        tracker: &mut Tracker<'_>,
        ends: &mut impl ReadEnd,
    ) -> Result<Value, Broken> {
        let reading = if self.reads_once() {
            let mut origins = Vec::new();
            self.list_origins(target, memory.bound, tracker, &mut origins);
            if !memory.move_to(origins) {
                return memory.recall();
            }
            self.read(target, memory.bound, &mut Tracker::none())
        } else {
            self.evaluate(target, tracker, ends)
        };
        if matches!(&reading, Err(Some(error)) if is_do_nothing(error)) {
            return memory.recall();
        }
        memory.keep(&reading, target);
        reading
    }

    /// The task is woken if any of them becomes another one, or is dropped.
    fn list_origins(
        &self,
        target: &DependencyObject,
        bound: Option<AnyProperty>,
        tracker: &mut Tracker<'_>,
        origins: &mut Vec<Identity>,
    ) {
        if let Start::Origin(origin) = &self.start {
            let node = origin.find(target, bound, tracker).inspect(|node| node.track_life(tracker));
            origins.push(Node::identity(node.as_ref()));
        }
        self.inputs().iter().for_each(|input| input.list_origins(target, bound, tracker, origins));
    }
}
