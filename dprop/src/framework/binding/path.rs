//! Reading a spec for one target, and finding where a value goes back to.

use super::convert::convert_bound;
use super::member::Member;
use super::node::Node;
use super::spec::{Combiner, Start};
use super::step::{Broken, Step};
use super::{DataContext, Origin, Spec};
use crate::engine::pipeline::Tracker;
use crate::engine::schema::{AnyProperty, Error, ErrorKind, Value};
use crate::engine::store::DependencyObject;

/// Gives the value at the last link of a spec that starts at this origin.
pub(super) trait ReadEnd {
    fn read_end(&mut self, spec: &Spec, origin: &Origin, tracker: &mut Tracker<'_>) -> Result<Value, Broken>;
}

impl<F: FnMut(&Spec, &Origin, &mut Tracker<'_>) -> Result<Value, Broken>> ReadEnd for F {
    fn read_end(&mut self, spec: &Spec, origin: &Origin, tracker: &mut Tracker<'_>) -> Result<Value, Broken> {
        self(spec, origin, tracker)
    }
}

impl Spec {
    /// The value for `target`, on which `bound` is the property that takes it.
    pub fn read(
        &self,
        target: &DependencyObject,
        bound: Option<AnyProperty>,
        tracker: &mut Tracker<'_>,
    ) -> Result<Value, Broken> {
        self.evaluate(target, tracker, &mut walking(target, bound))
    }

    /// Reads the end of each path in it, in order, and combines and converts what is there.
    #[inline(always)]
    pub(super) fn evaluate(
        &self,
        target: &DependencyObject,
        tracker: &mut Tracker<'_>,
        ends: &mut impl ReadEnd,
    ) -> Result<Value, Broken> {
        let mut value = match &self.start {
            Start::Origin(origin) => ends.read_end(self, origin, tracker)?,
            Start::Combination(inputs, combine) => combined(inputs, combine, target, tracker, ends)?,
        };
        for step in &self.steps[self.first_step_after_end()..] {
            value = step.apply(value, self.language(target), tracker)?;
        }
        Ok(value)
    }

    #[inline(always)]
    fn first_step_after_end(&self) -> usize {
        if self.is_combination() { 0 } else { self.links() }
    }

    /// The place that the last link reads from, given what the origin stands for.
    pub(super) fn walk(
        &self,
        start: Option<Node>,
        target: &DependencyObject,
        bound: Option<AnyProperty>,
        tracker: &mut Tracker<'_>,
    ) -> Result<Member, Broken> {
        let Some(start) = start else { return self.without_origin() };
        match (self.steps[..self.links()].split_last(), &start) {
            (Some((last, before)), _) => last.reach(before, start, self.language(target), tracker),
            (None, Node::Object(object)) if self.lends_origin(bound) => {
                start.track_life(tracker);
                Ok(Member::Whole(Value::new(DataContext::weak(object))))
            }
            (None, _) => Ok(Member::Whole(start.into_value())),
        }
    }

    /// Whether its value is an origin that it must not keep alive, such as an ancestor. `data_context` sees to that
    /// itself, for any value.
    #[inline]
    fn lends_origin(&self, bound: Option<AnyProperty>) -> bool {
        matches!(self.steps[..], [Step::Into(ty)] if ty.is::<DataContext>())
            && !self.starts_at_context()
            && !bound.is_some_and(super::locate::decides_context)
    }

    /// The value while the path is broken.
    pub fn fall_back(&self, target: &DependencyObject, tracker: &mut Tracker<'_>) -> Option<Value> {
        if let Some(input) = self.remembered() {
            return input.fall_back(target, tracker);
        }
        let mut later = self.steps[self.steps.len() - self.steps_after_fallback..].iter();
        later.try_fold(self.fallback.clone()?, |value, step| step.apply(value, self.language(target), tracker)).ok()
    }

    /// The place that a value goes back to.
    pub(super) fn leaf(
        &self,
        target: &DependencyObject,
        bound: AnyProperty,
        tracker: &mut Tracker<'_>,
    ) -> Result<Member, Broken> {
        let start = match &self.start {
            Start::Origin(origin) => origin.find(target, Some(bound), tracker),
            Start::Combination(inputs, combine) => {
                Some(Node::Value(combined(inputs, combine, target, tracker, &mut walking(target, Some(bound)))?))
            }
        };
        self.walk(start, target, Some(bound), tracker)
    }

    /// Like [`reverse`](Self::reverse), if the value breaks none of the rules from markup.
    pub(super) fn reverse_by_rules(
        &self,
        value: Value,
        leaf: &Member,
        target: &DependencyObject,
    ) -> Result<Value, Error> {
        let Some(options) = &self.options else { return self.reverse(value, leaf, target) };
        let culture = self.language(target).culture(&mut Tracker::none());
        options.check_edit(&value, false, culture.clone())?;
        let converted = self.reverse(value, leaf, target)?;
        options.check_edit(&converted, true, culture).map(|()| converted)
    }

    /// Takes a value back through the converters, to the type that `leaf` has.
    pub(super) fn reverse(&self, value: Value, leaf: &Member, target: &DependencyObject) -> Result<Value, Error> {
        let (old, language) = (leaf.read(&mut Tracker::none()), self.language(target));
        let (ty, culture) = (old.ty, &mut || language.culture(&mut Tracker::none()));
        if let Some(option) = ty.option.filter(|_| self.none.as_ref().is_some_and(|none| none.equals(&value))) {
            return Ok(Value { raw: (option.wrap)(None), ty });
        }
        let steps = &self.steps[self.links()..];
        let input_of = |index| {
            let apply = |value, step: &Step| step.apply(value, language, &mut Tracker::none());
            steps[..index].iter().try_fold(old.clone(), apply).ok()
        };
        let value = steps.iter().enumerate().try_rfold(value, |value, (index, step)| match step {
            Step::Text(step) => step.back(value, &|| input_of(index), culture),
            _ => step.reverse(value),
        })?;
        convert_bound(&value, ty, Some(&old), culture)?
            .ok_or_else(|| Error::new(ErrorKind::Conversion, format!("needs {}, but has no value", ty.name())))
    }

    fn without_origin(&self) -> Result<Member, Broken> {
        match self.steps.first() {
            Some(Step::Malformed(error)) => Err(Some(error.clone())),
            _ if self.takes_empty_context => Ok(Member::Whole(Value::new(DataContext::NONE))),
            _ => Err(None),
        }
    }
}

fn walking(target: &DependencyObject, bound: Option<AnyProperty>) -> impl ReadEnd {
    move |spec: &Spec, origin: &Origin, tracker: &mut Tracker<'_>| {
        Ok(spec.walk(origin.find(target, bound, tracker), target, bound, tracker)?.read(tracker))
    }
}

/// All inputs are read before any is judged, so that each is watched.
#[inline(never)]
fn combined(
    inputs: &[Spec],
    combine: &Combiner,
    target: &DependencyObject,
    tracker: &mut Tracker<'_>,
    ends: &mut impl ReadEnd,
) -> Result<Value, Broken> {
    let combine = match combine {
        Combiner::Function(combine) => combine,
        Combiner::Rule(rule) => return rule.read(inputs, target, tracker, ends),
    };
    // The commonest size needs no allocation.
    if let [a, b] = inputs {
        let (a, b) = (read_input(a, target, tracker, ends), read_input(b, target, tracker, ends));
        return Ok(combine(&[a?, b?]));
    }
    let values: Vec<_> = inputs.iter().map(|input| read_input(input, target, tracker, ends)).collect();
    Ok(combine(&values.into_iter().collect::<Result<Vec<_>, _>>()?))
}

#[inline(always)]
pub(super) fn read_input(
    input: &Spec,
    target: &DependencyObject,
    tracker: &mut Tracker<'_>,
    ends: &mut impl ReadEnd,
) -> Result<Value, Broken> {
    match input.evaluate(target, tracker, ends) {
        Err(broken) => input.fall_back(target, tracker).ok_or(broken),
        value => value,
    }
}
