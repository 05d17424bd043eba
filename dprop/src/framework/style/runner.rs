//! Switching the blocks of an element's sheets as the conditions of their triggers change.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use super::Condition;
use super::actor::Actor;
use super::rules::{Rule, Rules};
use crate::engine::pipeline::{Tracker, Watches};
use crate::engine::schema::{AnyProperty, Error, ValueSource};
use crate::engine::settle::{self, Job};
use crate::engine::store::{DependencyObject, Layer, Layers, Sheet, SmallList, Stamp, Task, Triggers, WeakObject};
use crate::framework::template::Instance;

/// Replaces the sheet of a style or template, and puts its triggers to work. Must be called within a change.
pub(crate) fn apply_sheet(host: &DependencyObject, source: ValueSource, sheet: Option<&Rc<Sheet>>) {
    if !host.set_sheet(source, 0, sheet) {
        return;
    }
    Actor::review(host);
    let rules = sheet.and_then(|sheet| Rules::of(sheet));
    if host.extension::<Rc<Runner>>().is_some() || rules.is_some_and(|rules| rules.have_bindings) {
        return Runner::of(host).test_all();
    }
    let (Some(rules), Some(layers)) = (rules, host.layers()) else { return };
    let Some(layer) = layers.find(source, 0) else { return };
    let mut pass = Pass { host, layers: &layers, problems: Vec::new() };
    if settle::watch_for_changes(|| pass.test(layer, rules, |_| true, &mut Tracker::none())).1 {
        Runner::of(host).test_all();
    }
}

impl Triggers for Rules {
    fn tested(&self) -> Vec<AnyProperty> {
        self.all.iter().flat_map(|rule| &rule.conditions).filter_map(Condition::property).collect()
    }

    fn changing(&self, host: &DependencyObject, property: AnyProperty) {
        let runner = Runner::of(host);
        runner.changed.set(runner.changed.get() | property.bit());
        settle::queue_once(&runner.stamp, || Rc::downgrade(runner) as _);
    }
}

/// Tests the triggers of one element again. An element gets one only when a tested property first changes, or for a
/// condition on a binding.
struct Runner {
    host: WeakObject,
    /// The mask of the tested properties that may have changed since the last run.
    changed: Cell<u64>,
    /// Those already reported.
    problems: RefCell<Vec<Error>>,
    watches: Watches,
    stamp: Stamp,
}

impl Runner {
    #[inline]
    fn of(host: &DependencyObject) -> &Rc<Self> {
        host.extension_or_init(|| {
            let (changed, problems, watches, stamp) = Default::default();
            Rc::new(Self { host: host.weak(), changed, problems, watches, stamp })
        })
    }

    fn test_all(self: &Rc<Self>) {
        let job = Job::Task(Rc::downgrade(self) as _);
        settle::resume_loops_through(&job);
        settle::schedule(job);
    }
}

impl Task for Runner {
    fn run(self: Rc<Self>) {
        let Some(host) = self.host.upgrade() else { return };
        let (changed, tests_all) = (self.changed.take(), self.stamp.must_look_again.take());
        // Every binding is read on every run, so that the same things stay watched.
        let is_due = |rule: &Rule| tests_all || rule.has_bindings || rule.tests & (changed | self.changed.get()) != 0;
        let problems = self.watches.renew(Rc::downgrade(&self) as _, |tracker| {
            let Some(layers) = host.layers() else { return Vec::new() };
            let mut pass = Pass { host: &host, layers: &layers, problems: Vec::new() };
            for layer in layers.iter() {
                Rules::of(&layer.sheet).into_iter().for_each(|rules| pass.test(layer, rules, is_due, tracker));
            }
            pass.problems
        });
        if !problems.is_empty() || !self.problems.borrow().is_empty() {
            let reported = self.problems.replace(problems.clone());
            problems.into_iter().filter(|problem| !reported.contains(problem)).for_each(settle::report);
        }
    }

    fn stamp(&self) -> &Stamp {
        &self.stamp
    }

    fn subjects(&self) -> Vec<String> {
        let Some((host, Some(layers))) = self.host.upgrade().map(|host| (host.clone(), host.layers())) else {
            return Vec::new();
        };
        layers.iter().filter_map(|layer| Some(Rules::of(&layer.sheet)?.describe(&host, layer))).collect()
    }
}

/// One round of testing. If user code changes the host meanwhile, another round follows.
struct Pass<'a> {
    host: &'a DependencyObject,
    /// As they were when it began.
    layers: &'a Layers,
    problems: Vec<Error>,
}

impl Pass<'_> {
    /// Triggers that flip together are switched together, unless one tests what an earlier one sets.
    #[inline]
    fn test(&mut self, layer: &Layer, rules: &Rules, is_due: impl Fn(&Rule) -> bool, tracker: &mut Tracker<'_>) {
        let (mut flips, mut set_by_flips) = (SmallList::default(), 0);
        for (block, rule) in rules.iter() {
            if rule.tests & set_by_flips != 0 {
                self.switch(layer, rules, &std::mem::take(&mut flips));
                set_by_flips = 0;
            }
            if is_due(rule) {
                let holds = self.holds(rule, tracker);
                if holds != self.layers.is_on(layer, block) {
                    flips.push((block, holds));
                    set_by_flips |= rule.sets;
                }
            }
        }
        if !flips.is_empty() {
            self.switch(layer, rules, &flips);
        }
    }

    /// Every condition is read, so that the same things stay watched from one run to the next.
    #[inline(always)]
    fn holds(&mut self, rule: &Rule, tracker: &mut Tracker<'_>) -> bool {
        rule.conditions.iter().fold(true, |all_hold, condition| {
            settle::guarded(|| condition.holds(self.host, tracker, &mut self.problems)) == Some(true) && all_hold
        })
    }

    fn switch(&self, layer: &Layer, rules: &Rules, flips: &[(usize, bool)]) {
        self.host.switch_blocks(layer.source, layer.order, &layer.sheet, flips);
        let flipped = || flips.iter().map(|&(block, on)| (rules.of_block(block), on));
        if layer.source == ValueSource::TemplateTrigger
            && let Some(instance) = Instance::applied_to(self.host)
            && Rc::ptr_eq(&instance.blueprint.triggers, &layer.sheet)
        {
            instance.switch_parts(
                flipped().flat_map(|(rule, on)| rule.part_blocks.iter().map(move |&(part, block)| (part, block, on))),
            );
        }
        if rules.have_actions && flipped().any(|(rule, _)| rule.has_actions()) {
            Actor::call(self.host);
        }
    }
}
