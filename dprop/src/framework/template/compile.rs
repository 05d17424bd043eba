//! Checking a template, and preparing all that its instances share.

use std::collections::HashMap;
use std::rc::Rc;

use super::Part;
use super::blueprint::{Blueprint, NestedPlan, PartPlan};
use super::held_parts::{Held, HeldParts, holds_content};
use crate::engine::schema::{AnyProperty, Class, Error, ErrorKind};
use crate::engine::store::{Feed, Setter};
use crate::engine::value::Raw;
use crate::framework::animation::VisualStateGroup;
use crate::framework::element::Element;
use crate::framework::presenter::{ItemsPresenter, settings_from_control};
use crate::framework::style::{CompiledTriggers, Setting, SettingValue, Targets, Trigger};

impl Blueprint {
    pub fn compile(
        target: Class,
        label: Rc<str>,
        root: Part,
        triggers: Vec<Trigger>,
        state_groups: Vec<VisualStateGroup>,
    ) -> Result<Self, Error> {
        require_element(target, "only elements take templates").map_err(|error| error.within(&label))?;
        let (mut parts, mut names) = (Vec::<Draft>::new(), HashMap::new());
        let mut pending = vec![(None, root)];
        while let Some((place, mut part)) = pending.pop() {
            let index = parts.len();
            part.settings.extend(settings_from_control(target, part.class, &part.settings, |it| part.is_given(it)));
            pending.extend(part.nested.drain(..).rev().map(|(property, nested)| (Some((index, property)), nested)));
            if let Some(name) = &part.name
                && names.insert(name.clone(), (index, part.class)).is_some()
            {
                return Err(Error::new(ErrorKind::Ambiguous, format!("{label}: two parts are called `{name}`")));
            }
            check_place(&part, place).map_err(|error| error.within(&label))?;
            if let Some((outer, Some(property))) = place {
                parts[outer].held_by(property).push(Held::Part(index));
            }
            parts.push(Draft { setters: setters_of(&part, &label)?, held: Vec::new(), part, place });
        }
        let selector = Element::TEMPLATE_PROPERTY.erase();
        let targets = Targets { host: target, selector, parts: Some(&names), origin: &label };
        let mut compiled = CompiledTriggers::default();
        compiled.add(triggers, &targets)?;

        let storyboards = compiled
            .actions()
            .map(|action| action.storyboard())
            .chain(state_groups.iter().flat_map(VisualStateGroup::storyboards));
        for storyboard in storyboards {
            storyboard.target_names().into_iter().try_for_each(|name| targets.part(&name).map(drop))?;
        }
        VisualStateGroup::check_all(&state_groups).map_err(|error| error.within(&label))?;
        let parts =
            parts.into_iter().enumerate().map(|(index, draft)| draft.plan(index, &mut compiled, &label)).collect();
        Ok(Self {
            target,
            label,
            parts,
            names,
            triggers: compiled.into_sheet(Vec::new()),
            state_groups,
            is_for_data: false,
            nested: None,
            markup_weight: None.into(),
        })
    }
}

impl NestedPlan {
    pub fn compile(settings: &[Setting], label: &Rc<str>) -> Result<Option<Self>, Error> {
        let setters = settings.iter().map(|setting| setting.compile(Class::of::<ItemsPresenter>(), label));
        let setters: Vec<_> = setters.collect::<Result<_, _>>()?;
        let properties = setters.iter().map(|setter| setter.property).collect();
        Ok((!setters.is_empty()).then(|| Self { sheet: CompiledTriggers::default().into_sheet(setters), properties }))
    }
}

/// A part whose sheet still lacks what the triggers and the parts inside it add.
struct Draft {
    part: Part,
    place: Option<(usize, Option<AnyProperty>)>,
    setters: Vec<Setter>,
    /// What its properties hold.
    held: Vec<(AnyProperty, Vec<Held>)>,
}

impl Draft {
    fn held_by(&mut self, property: AnyProperty) -> &mut Vec<Held> {
        let index = self.held.iter().position(|(holding, _)| *holding == property).unwrap_or_else(|| {
            self.held.push((property, Vec::new()));
            self.held.len() - 1
        });
        &mut self.held[index].1
    }

    fn plan(mut self, index: usize, triggers: &mut CompiledTriggers, label: &Rc<str>) -> PartPlan {
        for (property, position, value) in std::mem::take(&mut self.part.values) {
            self.held_by(property).insert(position, Held::Value(value));
        }
        for (property, held) in self.held {
            self.setters.push(Setter { property, feed: Feed::Live(Rc::new(HeldParts(held))), origin: label.clone() });
        }
        let sheet = triggers.take_sheet_of_part(index, self.setters);
        PartPlan { class: self.part.class, sheet, resources: self.part.resources, place: self.place }
    }
}

fn require_element(class: Class, reason: &str) -> Result<(), Error> {
    if class.is_a(Class::of::<Element>()) {
        return Ok(());
    }
    Err(Error::new(ErrorKind::WrongClass, format!("{reason}, and {class} does not derive from Element")))
}

fn check_place(part: &Part, place: Option<(usize, Option<AnyProperty>)>) -> Result<(), Error> {
    part.class.require_constructible()?;
    if !part.resources.is_empty() {
        require_element(part.class, "only elements have resources")?;
    }
    let Some((_, Some(property))) = place else { return Ok(()) };
    let ty = property.info().ty.core();
    let base = ty.handle.map(|handle| handle.class).or(ty.handles.map(|handles| handles.class));
    if base.is_some_and(|base| part.class.is_a(base)) || holds_content(ty) {
        return Ok(());
    }
    Err(Error::about(ErrorKind::WrongType, property, format!("needs {}, not {}", property.type_name(), part.class)))
}

fn setters_of(part: &Part, label: &Rc<str>) -> Result<Vec<Setter>, Error> {
    let name = part.name.clone().filter(|_| part.class.is_a(Class::of::<Element>()));
    let name = name.map(|name| Setting {
        property: Element::NAME_PROPERTY.erase(),
        value: SettingValue::Constant(Raw::new(name)),
    });
    name.iter().chain(&part.settings).map(|setting| setting.compile(part.class, label)).collect()
}
