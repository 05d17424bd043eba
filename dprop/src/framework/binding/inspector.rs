//! Following what is wrong with the value that a binding's source holds.

use std::rc::Rc;

use super::advice::UNCHECKED;
use super::member::Member;
use super::options::Criterion;
use super::spec::{Rule, Spec};
use crate::engine::pipeline::{Tracker, Watches};
use crate::engine::schema::AnyProperty;
use crate::engine::settle;
use crate::engine::store::{DependencyObject, Stamp, Task, WeakObject};
use crate::framework::validation::Report;

pub(super) struct Inspector {
    spec: Rc<Spec>,
    object: WeakObject,
    property: AnyProperty,
    report: Rc<Report>,
    watches: Watches,
    stamp: Stamp,
}

impl Inspector {
    /// Must be called within a change.
    pub fn start(spec: Rc<Spec>, target: &DependencyObject, property: AnyProperty, report: Rc<Report>) -> Rc<Self> {
        let (watches, stamp) = (Watches::default(), Stamp::late());
        let inspector = Rc::new(Self { spec, object: target.weak(), property, report, watches, stamp });
        settle::resume(Rc::downgrade(&inspector) as _);
        inspector
    }

    /// The errors of all that `spec` reads. `shows_listed` says that a binding around it asks for the source's own.
    fn errors(
        &self,
        spec: &Spec,
        shows_listed: bool,
        target: &DependencyObject,
        tracker: &mut Tracker<'_>,
    ) -> Vec<String> {
        let shows_listed = shows_listed || spec.options.as_ref().is_some_and(|options| options.shows_source_errors);
        let mut rules = spec.options.iter().flat_map(|options| &options.rules).filter(|rule| rule.checks_source);
        let mut errors = Vec::from_iter(rules.find_map(|rule| self.broken(spec, rule, target, tracker)));
        for input in spec.inputs() {
            errors.extend(self.errors(input, shows_listed, target, tracker));
            if matches!(spec.rule(), Some(Rule::First)) && input.read(target, Some(self.property), tracker).is_ok() {
                break;
            }
        }
        if shows_listed && !spec.ends_at_inputs() {
            errors.extend(self.listed(spec, target, tracker));
        }
        errors
    }

    /// Those that the source lists for the member at the end of the path.
    fn listed(&self, spec: &Spec, target: &DependencyObject, tracker: &mut Tracker<'_>) -> Vec<String> {
        let Ok(leaf) = spec.leaf(target, self.property, tracker) else { return Vec::new() };
        let Member::Of(source, index) = &leaf else { return Vec::new() };
        leaf.read(tracker);
        let errors = settle::guarded(|| source.errors_of(source.members()[*index]));
        errors.unwrap_or_else(|| vec![UNCHECKED.to_owned()])
    }

    fn broken(
        &self,
        spec: &Spec,
        rule: &Criterion,
        target: &DependencyObject,
        tracker: &mut Tracker<'_>,
    ) -> Option<String> {
        let value = if rule.takes_converted {
            spec.leaf(target, self.property, tracker).ok()?.read(tracker)
        } else {
            spec.read(target, Some(self.property), tracker).ok()?
        };
        let culture = spec.language(target).culture(tracker);
        settle::guarded(|| (rule.check)(&value, culture)).map_or_else(|| Some(UNCHECKED.to_owned()), Result::err)
    }
}

impl Task for Inspector {
    fn run(self: Rc<Self>) {
        let Some(target) = self.object.upgrade() else { return };
        let find = |tracker: &mut Tracker<'_>| self.errors(&self.spec, false, &target, tracker);
        self.report.set_source_errors(self.watches.renew(Rc::downgrade(&self) as _, find));
    }

    fn stamp(&self) -> &Stamp {
        &self.stamp
    }
}
