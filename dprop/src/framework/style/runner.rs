//! Switching the blocks of an element's sheets as the conditions of their triggers change.

use std::cell::{OnceCell, RefCell};
use std::rc::Rc;

use super::Condition;
use super::actor::Actor;
use super::remembered::Remembered;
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
    let (extra, rules) = (host.extra(), sheet.and_then(|sheet| Rules::of(sheet)));
    if extra.trigger_task.get().is_some() || rules.is_some_and(|rules| rules.have_bindings) {
        // What is read only once must wait until its source has settled.
        if rules.is_some_and(|rules| rules.have_one_time_bindings) {
            host.trigger_task().into_iter().for_each(|runner| runner.stamp().is_late.set(true));
        }
        return test_all(host);
    }
    let (Some(rules), Some(layers)) = (rules, host.layers()) else { return };
    let Some(layer) = layers.find(source, 0) else { return };
    let mut pass = Pass { host, layers: layers.clone(), problems: Vec::new() };
    if settle::watch_for_changes(|| pass.test(layer, rules, |_| true, &mut Tracker::none())).1 {
        test_all(host);
    }
}

fn test_all(host: &DependencyObject) {
    let Some(runner) = host.trigger_task() else { return };
    let job = Job::Task(Rc::downgrade(runner));
    settle::resume_loops_through(&job);
    settle::schedule(job);
}

impl Triggers for Rules {
    fn tested(&self) -> Vec<AnyProperty> {
        self.all.iter().flat_map(|rule| &rule.conditions).filter_map(Condition::property).collect()
    }

    fn task_for(&self, host: &DependencyObject) -> Rc<dyn Task> {
        Rc::new(Runner { host: host.weak(), bindings: OnceCell::new(), stamp: Stamp::default() })
    }
}

/// Tests the triggers of one element again. An element gets one only when a tested property first changes, or for a
/// condition on a binding.
struct Runner {
    host: WeakObject,
    bindings: OnceCell<Box<Bindings>>,
    stamp: Stamp,
}

/// What conditions on bindings need.
#[derive(Default)]
struct Bindings {
    watches: Watches,
    /// Those already reported.
    problems: RefCell<Vec<Error>>,
}

impl Runner {
    #[inline(always)]
    fn test(&self, host: &DependencyObject, layers: &Layers, tracker: &mut Tracker<'_>) -> Vec<Error> {
        let changing = &host.extra().changed_tests;
        let (changed, tests_all) = (changing.take(), self.stamp.must_look_again.take());
        // Every binding is read on every run, so that the same things stay watched.
        let is_due = |rule: &Rule| rule.tests & (changed | changing.get()) != 0 || tests_all || rule.has_bindings;
        let mut pass = Pass { host, layers: layers.clone(), problems: Vec::new() };
        for layer in layers.iter() {
            if let Some(rules) = Rules::of(&layer.sheet) {
                pass.test(layer, rules, is_due, tracker);
            }
        }
        pass.problems
    }

    #[inline(never)]
    fn test_with_bindings(self: &Rc<Self>, host: &DependencyObject, layers: Option<&Layers>) {
        let Bindings { watches, problems: reported } = &**self.bindings.get_or_init(Box::default);
        let test = |tracker: &mut Tracker<'_>| layers.map(|layers| self.test(host, layers, tracker));
        let problems = Remembered::renew(host, || watches.renew(Rc::downgrade(self) as _, test)).unwrap_or_default();
        let reported = reported.replace(problems.clone());
        problems.into_iter().filter(|problem| !reported.contains(problem)).for_each(settle::report);
    }
}

impl Task for Runner {
    fn run(self: Rc<Self>) {
        let Some(host) = self.host.upgrade() else { return };
        let layers = host.layers();
        let has_bindings = |layer: &Layer| Rules::of(&layer.sheet).is_some_and(|rules| rules.have_bindings);
        // New sheets always come with an order to test everything.
        let has_new_bindings =
            self.stamp.must_look_again.get() && layers.iter().flat_map(Layers::iter).any(has_bindings);
        if has_new_bindings || self.bindings.get().is_some() {
            self.test_with_bindings(&host, layers.as_ref());
        } else if let Some(layers) = &layers {
            self.test(&host, layers, &mut Tracker::none());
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

/// One round of testing. If user code switches anything meanwhile, the rest of it has no effect, and another follows.
struct Pass<'a> {
    host: &'a DependencyObject,
    /// As it has left them.
    layers: Layers,
    problems: Vec<Error>,
}

impl Pass<'_> {
    /// Triggers that flip together are switched together, unless one tests what an earlier one sets.
    #[inline(always)]
    fn test(&mut self, layer: &Layer, rules: &Rules, is_due: impl Fn(&Rule) -> bool, tracker: &mut Tracker<'_>) {
        let (mut flips, mut set_by_flips) = (SmallList::default(), 0);
        for (block, rule) in rules.iter() {
            if rule.tests & set_by_flips != 0 {
                self.flip(layer, rules, &std::mem::take(&mut flips));
                set_by_flips = 0;
            }
            if is_due(rule) && self.holds(rule, tracker) != self.layers.is_on(layer, block) {
                if !self.layers.is_on(layer, block) {
                    self.host.prepare_for(&layer.sheet, block);
                }
                flips.push(block);
                set_by_flips |= rule.sets;
            }
        }
        if !flips.is_empty() {
            self.flip(layer, rules, &flips);
        }
    }

    /// Every condition is read, so that the same things stay watched from one run to the next.
    #[inline(always)]
    fn holds(&mut self, rule: &Rule, tracker: &mut Tracker<'_>) -> bool {
        let mut all_hold = true;
        for condition in &rule.conditions {
            all_hold &= settle::guarded(
                #[inline(always)]
                || condition.holds(self.host, tracker, &mut self.problems),
            ) == Some(true);
        }
        all_hold
    }

    #[inline(always)]
    fn flip(&mut self, layer: &Layer, rules: &Rules, blocks: &[usize]) {
        if !self.host.flip_blocks(&mut self.layers, layer, blocks) {
            return test_all(self.host);
        }
        if rules.have_actions || rules.have_parts {
            self.follow_flips(layer, rules, blocks);
        }
    }

    #[inline(never)]
    fn follow_flips(&self, layer: &Layer, rules: &Rules, blocks: &[usize]) {
        if blocks.iter().any(|&block| rules.of_block(block).has_actions()) {
            Actor::call(self.host);
        }
        let instance = Instance::applied_to(self.host).filter(|it| Rc::ptr_eq(&it.blueprint.triggers, &layer.sheet));
        let in_parts = |&block: &usize| {
            let on = self.layers.is_on(layer, block);
            rules.of_block(block).part_blocks.iter().map(move |&(part, block)| (part, block, on))
        };
        instance.into_iter().for_each(|instance| instance.switch_parts(blocks.iter().flat_map(in_parts)));
    }
}
