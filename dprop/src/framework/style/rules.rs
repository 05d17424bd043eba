//! Checking triggers, and turning them into the form that elements share.

use std::collections::HashMap;
use std::rc::Rc;

use super::{Condition, Trigger};
use crate::engine::error::{Error, ErrorKind};
use crate::engine::registry::suggestion;
use crate::engine::schema::{AnyProperty, Class};
use crate::engine::store::{Setter, Sheet};
use crate::framework::animation::StoryboardAction;

#[derive(Clone)]
pub(crate) struct Rule {
    pub conditions: Vec<Condition>,
    /// Each for a template part, by its index, or else for the host.
    pub sheets: Vec<(Option<usize>, Rc<Sheet>)>,
    pub on_enter: Vec<StoryboardAction>,
    pub on_exit: Vec<StoryboardAction>,
}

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

/// `rules` are those that come before, from a base style.
pub(crate) fn compile_rules(
    mut rules: Vec<Rule>,
    triggers: Vec<Trigger>,
    targets: &Targets<'_>,
) -> Result<Rc<[Rule]>, Error> {
    for trigger in triggers {
        rules.push(compile(trigger, targets)?);
    }
    match find_loop(&rules) {
        None => Ok(rules.into()),
        Some(properties) => {
            let names: Vec<_> = properties.iter().chain(properties.first()).map(AnyProperty::to_string).collect();
            let cause = format!("triggers feed their own conditions, in a loop: {}", names.join(" -> "));
            Err(Error::new(ErrorKind::Loop, cause).within(targets.origin))
        }
    }
}

fn compile(trigger: Trigger, targets: &Targets<'_>) -> Result<Rule, Error> {
    let Trigger { conditions, settings, on_enter, on_exit } = trigger;
    let when: Vec<_> = conditions.iter().map(Condition::to_string).collect();
    let origin = format!("{}, when {}", targets.origin, when.join(" and ")).into();
    let mut groups: Vec<(Option<usize>, Vec<Setter>)> = Vec::new();
    for (name, setting) in &settings {
        let part = name.as_ref().map(|name| targets.part(name)).transpose()?;
        if part.is_none() {
            targets.refuse_selector(setting.property)?;
        }
        let setter = setting.compile(part.map_or(targets.host, |(_, class)| class), &origin)?;
        let index = part.map(|(index, _)| index);
        match groups.iter_mut().find(|(target, _)| *target == index) {
            Some((_, setters)) => setters.push(setter),
            None => groups.push((index, vec![setter])),
        }
    }
    let sheets = groups.into_iter().map(|(target, setters)| (target, Sheet::new(setters))).collect();
    Ok(Rule { conditions, sheets, on_enter, on_exit })
}

/// A ring of properties in which each is tested by a trigger that sets the next.
fn find_loop(rules: &[Rule]) -> Option<Vec<AnyProperty>> {
    let mut feeds = HashMap::<_, Vec<AnyProperty>>::new();
    let mut tested = Vec::new();
    for rule in rules {
        let set = rule.sheets.iter().filter(|(part, _)| part.is_none()).flat_map(|(_, sheet)| sheet.properties());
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
