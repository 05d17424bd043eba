//! Checking triggers, and turning them into rules and blocks of setters.

use std::collections::{BTreeMap, HashMap, HashSet};
use std::rc::Rc;

use super::rules::{Rule, Rules};
use super::{Condition, Trigger};
use crate::engine::registry::suggestion;
use crate::engine::schema::{AnyProperty, Class, Error, ErrorKind};
use crate::engine::store::{Setter, Sheet};
use crate::framework::animation::StoryboardAction;

/// What a trigger's setters can be for.
pub(crate) struct Targets<'a> {
    pub host: Class,
    /// The property that selects the trigger's own style or template.
    pub selector: AnyProperty,
    /// The template's named parts: index and class. A style has none.
    pub parts: Option<&'a HashMap<String, (usize, Class)>>,
    pub origin: &'a str,
}

impl Targets<'_> {
    pub fn refuse_selector(&self, property: AnyProperty) -> Result<(), Error> {
        if property != self.selector {
            return Ok(());
        }
        Err(Error::about(ErrorKind::Loop, property, format!("a {} cannot replace itself", property.name()))
            .within(self.origin))
    }

    pub fn part(&self, name: &str) -> Result<(usize, Class), Error> {
        let cause = match self.parts {
            Some(parts) if parts.contains_key(name) => return Ok(parts[name]),
            Some(parts) => format!("there is no part `{name}`{}", suggestion(name, parts.keys())),
            None => format!("only a template's trigger can set a part such as `{name}`"),
        };
        Err(Error::new(ErrorKind::NotFound, cause).within(self.origin))
    }
}

/// The triggers of a style or template that is being built.
#[derive(Default)]
pub(crate) struct CompiledTriggers {
    rules: Vec<Rule>,
    /// For each rule, its setters for the host.
    blocks: Vec<Vec<Setter>>,
    /// The blocks for each template part, by its index.
    part_blocks: HashMap<usize, Vec<Vec<Setter>>>,
}

impl CompiledTriggers {
    /// The triggers of base styles. One that several of them have counts once, in its last place.
    pub fn of_bases<'a>(sheets: impl DoubleEndedIterator<Item = &'a Sheet>) -> Self {
        let (mut this, mut seen) = (Self::default(), HashSet::new());
        for (sheet, rules) in sheets.rev().filter_map(|sheet| Some((sheet, Rules::of(sheet)?))) {
            for (block, rule) in rules.iter().collect::<Vec<_>>().into_iter().rev() {
                if seen.insert(Rc::as_ptr(&rule.origin).addr()) {
                    this.rules.push(rule.clone());
                    this.blocks.push(sheet.blocks()[block].setters.clone());
                }
            }
        }
        this.rules.reverse();
        this.blocks.reverse();
        this
    }

    pub fn add(&mut self, triggers: Vec<Trigger>, targets: &Targets<'_>) -> Result<(), Error> {
        triggers.into_iter().try_for_each(|trigger| self.add_one(trigger, targets))?;
        let Some(properties) = self.find_loop() else { return Ok(()) };
        let names: Vec<_> = properties.iter().chain(properties.first()).map(AnyProperty::to_string).collect();
        let cause = format!("triggers feed their own conditions, in a loop: {}", names.join(" -> "));
        Err(Error::new(ErrorKind::Loop, cause).within(targets.origin))
    }

    fn add_one(&mut self, trigger: Trigger, targets: &Targets<'_>) -> Result<(), Error> {
        let Trigger { conditions, settings, on_enter, on_exit } = trigger;
        let when: Vec<_> = conditions.iter().map(Condition::to_string).collect();
        let origin = format!("{}, when {}", targets.origin, when.join(" and ")).into();
        let (mut for_host, mut for_parts) = (Vec::new(), BTreeMap::<_, Vec<_>>::new());
        for (name, setting) in &settings {
            if let Some((part, class)) = name.as_ref().map(|name| targets.part(name)).transpose()? {
                for_parts.entry(part).or_default().push(setting.compile(class, &origin)?);
            } else {
                targets.refuse_selector(setting.property)?;
                for_host.push(setting.compile(targets.host, &origin)?);
            }
        }
        let add_block = |(part, setters)| {
            let blocks = self.part_blocks.entry(part).or_default();
            blocks.push(setters);
            (part, Sheet::ALWAYS + blocks.len())
        };
        self.rules.push(Rule {
            tests: mask(conditions.iter().filter_map(Condition::property)),
            sets: mask(for_host.iter().map(|setter| setter.property)),
            has_bindings: conditions.iter().any(|condition| condition.property().is_none()),
            part_blocks: for_parts.into_iter().map(add_block).collect(),
            origin,
            conditions,
            on_enter,
            on_exit,
        });
        self.blocks.push(for_host);
        Ok(())
    }

    pub fn actions(&self) -> impl Iterator<Item = &StoryboardAction> {
        self.rules.iter().flat_map(|rule| rule.on_enter.iter().chain(&rule.on_exit))
    }

    /// The sheet for a template part, whose blocks the host's rules switch.
    pub fn take_sheet_of_part(&mut self, part: usize, always: Vec<Setter>) -> Rc<Sheet> {
        Sheet::new(always, self.part_blocks.remove(&part).unwrap_or_default(), None)
    }

    /// The sheet for the host.
    pub fn into_sheet(self, always: Vec<Setter>) -> Rc<Sheet> {
        let Self { rules: all, blocks, .. } = self;
        let (have_bindings, have_actions) =
            (all.iter().any(|rule| rule.has_bindings), all.iter().any(Rule::has_actions));
        let have_parts = all.iter().any(|rule| !rule.part_blocks.is_empty());
        let have_one_time_bindings = all.iter().flat_map(|rule| &rule.conditions).any(Condition::reads_once);
        let rules = (!all.is_empty())
            .then(|| Rc::new(Rules { all, have_bindings, have_one_time_bindings, have_actions, have_parts }) as _);
        Sheet::new(always, blocks, rules)
    }

    /// A ring of properties in which each is tested by a trigger that sets the next.
    fn find_loop(&self) -> Option<Vec<AnyProperty>> {
        let mut feeds = HashMap::<_, Vec<AnyProperty>>::new();
        let mut tested = Vec::new();
        for (rule, block) in self.rules.iter().zip(&self.blocks) {
            let set = block.iter().map(|setter| setter.property);
            for property in rule.conditions.iter().filter_map(Condition::host_property) {
                feeds.entry(property).or_default().extend(set.clone());
                tested.push(property);
            }
        }
        // A depth-first search. Edges are used up as they are followed, so none is followed twice.
        for start in tested {
            let mut path = vec![start];
            while let Some(last) = path.last() {
                let Some(next) = feeds.get_mut(last).and_then(Vec::pop) else {
                    path.pop();
                    continue;
                };
                if let Some(index) = path.iter().position(|&property| property == next) {
                    return Some(path.split_off(index));
                }
                path.push(next);
            }
        }
        None
    }
}

fn mask(properties: impl Iterator<Item = AnyProperty>) -> u64 {
    properties.fold(0, |mask, property| mask | property.bit())
}
