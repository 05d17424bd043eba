//! The triggers of one style or template, at work on one element.

use std::cell::{Cell, OnceCell, RefCell};
use std::rc::Rc;

use super::{Actor, Condition, Rule};
use crate::engine::error::Error;
use crate::engine::object::{DependencyObject, WeakObject};
use crate::engine::settle::{self, Job, Stamp, Task, Watches};
use crate::engine::source::ValueSource;
use crate::engine::store::Sheet;

pub(crate) struct Runner {
    pub(super) rules: Rc<[Rule]>,
    /// Emptied when the runner is stopped.
    host: RefCell<WeakObject>,
    /// The rank of its setters on the host.
    source: ValueSource,
    parts: Option<Rc<[WeakObject]>>,
    pub(super) is_active: Box<[Cell<bool>]>,
    /// Those already reported.
    problems: RefCell<Vec<Error>>,
    actor: OnceCell<Rc<Actor>>,
    watches: Watches,
    stamp: Stamp,
}

impl Runner {
    /// `None` if there are no rules. Must be called within [`settle::run`].
    pub fn start(
        rules: &Rc<[Rule]>,
        host: &DependencyObject,
        source: ValueSource,
        parts: Option<Rc<[WeakObject]>>,
    ) -> Option<Rc<Self>> {
        if rules.is_empty() {
            return None;
        }
        let (problems, actor, watches, stamp) = Default::default();
        let (element, host, is_active) =
            (host, RefCell::new(host.weak()), rules.iter().map(|_| Cell::new(false)).collect());
        let runner =
            Rc::new(Self { rules: rules.clone(), host, source, parts, is_active, problems, actor, watches, stamp });
        if let Some(actor) = Actor::rehire(&runner, element) {
            settle::afterwards(Job::Task(Rc::downgrade(runner.actor.get_or_init(|| actor)) as _));
        }
        settle::schedule(Job::Task(Rc::downgrade(&runner) as _));
        Some(runner)
    }

    /// Takes back every setter, and stops the storyboards that it began.
    pub fn stop(&self) {
        let Some(host) = self.host.take().upgrade() else { return };
        (0..self.rules.len()).for_each(|index| self.switch(&host, index, false));
        self.actor.get().into_iter().for_each(|actor| actor.retire(&host));
    }

    pub(super) fn host(&self) -> Option<DependencyObject> {
        self.host.borrow().upgrade()
    }

    fn switch(&self, host: &DependencyObject, index: usize, on: bool) {
        if self.is_active[index].replace(on) != on {
            self.each_sheet(host, index, |target, source, sheet| {
                target.set_sheet(source, index as u32, on.then_some(sheet))
            });
        }
    }

    /// Passes each sheet of one rule, with the object that it is for and its rank there.
    fn each_sheet(
        &self,
        host: &DependencyObject,
        index: usize,
        visit: impl Fn(&DependencyObject, ValueSource, &Rc<Sheet>),
    ) {
        for (part, sheet) in &self.rules[index].sheets {
            match part.map(|part| self.parts.as_ref().and_then(|parts| parts[part].upgrade())) {
                None => visit(host, self.source, sheet),
                Some(Some(part)) => visit(&part, ValueSource::ParentTemplateTrigger, sheet),
                Some(None) => {}
            }
        }
    }
}

impl Task for Runner {
    fn run(self: Rc<Self>) {
        let Some(host) = self.host() else { return };
        let (mut problems, mut must_act) = (Vec::new(), false);
        self.watches.renew(Rc::downgrade(&self) as _, |tracker| {
            for (index, rule) in self.rules.iter().enumerate() {
                // Every condition is read, so that the same signals stay watched from one run to the next.
                let fails = |condition: &&Condition| {
                    settle::guarded(|| condition.holds(&host, tracker, &mut problems)) != Some(true)
                };
                let holds = rule.conditions.iter().filter(fails).count() == 0;
                if holds && !self.is_active[index].get() {
                    self.each_sheet(&host, index, |target, _, sheet| target.prepare_for(sheet));
                }
                // User code has run, and may have replaced the style.
                if self.host().is_some() && holds != self.is_active[index].get() {
                    must_act |= !rule.on_enter.is_empty() || !rule.on_exit.is_empty();
                    self.switch(&host, index, holds);
                }
            }
        });
        let reported = self.problems.replace(problems.clone());
        problems.into_iter().filter(|problem| !reported.contains(problem)).for_each(settle::report);
        if must_act {
            let actor = self.actor.get_or_init(|| Actor::new(&self));
            settle::afterwards(Job::Task(Rc::downgrade(actor) as _));
        }
    }

    fn stamp(&self) -> &Stamp {
        &self.stamp
    }

    fn subjects(&self) -> Vec<String> {
        let Some(host) = self.host() else { return Vec::new() };
        let conditions = self.rules.iter().flat_map(|rule| &rule.conditions);
        let mut tested: Vec<_> = conditions
            .map(|condition| match condition.host_property() {
                Some(property) => host.label(property),
                None => condition.to_string(),
            })
            .collect();
        tested.sort();
        tested.dedup();
        vec![format!("a {} on {}", self.source, tested.join(" or "))]
    }
}
