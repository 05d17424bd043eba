//! A template, checked and flattened.

use std::collections::HashMap;
use std::rc::Rc;

use super::Part;
use crate::engine::error::{Error, ErrorKind};
use crate::engine::schema::{AnyProperty, Class};
use crate::engine::store::Sheet;
use crate::engine::value::Raw;
use crate::framework::animation::VisualStateGroup;
use crate::framework::element::Element;
use crate::framework::resource::ResourceDictionary;
use crate::framework::style::{Rule, Setting, SettingValue, Targets, Trigger, compile_rules};

pub(crate) struct Blueprint {
    pub target: Class,
    pub label: Rc<str>,
    /// The root is first, and each part comes after the one it lies in.
    pub parts: Vec<PartPlan>,
    pub names: HashMap<String, (usize, Class)>,
    pub rules: Rc<[Rule]>,
    pub state_groups: Vec<VisualStateGroup>,
}

pub(crate) struct PartPlan {
    pub class: Class,
    pub sheet: Rc<Sheet>,
    pub resources: Option<ResourceDictionary>,
    /// The part it lies in, and the property that holds it if it is not simply a child.
    pub place: Option<(usize, Option<AnyProperty>)>,
}

impl Blueprint {
    pub fn compile(
        target: Class,
        label: Rc<str>,
        root: Part,
        triggers: Vec<Trigger>,
        state_groups: Vec<VisualStateGroup>,
    ) -> Result<Self, Error> {
        require_element(target, "only elements take templates").map_err(|error| error.within(&label))?;
        let (mut parts, mut names) = (Vec::new(), HashMap::new());
        let mut pending = vec![(None, root)];
        while let Some((place, mut part)) = pending.pop() {
            let index = parts.len();
            pending.extend(part.nested.drain(..).rev().map(|(property, nested)| (Some((index, property)), nested)));
            if let Some(name) = &part.name
                && names.insert(name.clone(), (index, part.class)).is_some()
            {
                return Err(Error::new(ErrorKind::Ambiguous, format!("{label}: two parts are called `{name}`")));
            }
            check_place(&part, place).map_err(|error| error.within(&label))?;
            parts.push(plan(part, place, &label)?);
        }
        let selector = Element::TEMPLATE_PROPERTY.erase();
        let targets = Targets { host: target, selector, parts: Some(&names), origin: &label };
        let rules = compile_rules(Vec::new(), triggers, &targets)?;

        let actions = rules.iter().flat_map(|rule| rule.on_enter.iter().chain(&rule.on_exit));
        let storyboards = actions
            .map(|action| action.storyboard())
            .chain(state_groups.iter().flat_map(VisualStateGroup::storyboards));
        for storyboard in storyboards {
            storyboard.target_names().into_iter().try_for_each(|name| targets.part(&name).map(drop))?;
        }
        VisualStateGroup::check_all(&state_groups).map_err(|error| error.within(&label))?;
        Ok(Self { target, label, parts, names, rules, state_groups })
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
    if part.resources.is_some() {
        require_element(part.class, "only elements have resources")?;
    }
    let Some((_, Some(property))) = place else { return Ok(()) };
    let ty = property.info().ty.core();
    let base = ty.handle.map(|handle| handle.class).or(ty.handles.map(|handles| handles.class));
    if base.is_some_and(|base| part.class.is_a(base)) {
        return Ok(());
    }
    Err(Error::about(ErrorKind::WrongType, property, format!("needs {}, not {}", property.type_name(), part.class)))
}

fn plan(part: Part, place: Option<(usize, Option<AnyProperty>)>, label: &Rc<str>) -> Result<PartPlan, Error> {
    let name = part.name.filter(|_| part.class.is_a(Class::of::<Element>()));
    let name = name.map(|name| Setting {
        property: Element::NAME_PROPERTY.erase(),
        value: SettingValue::Constant(Raw::new(name)),
    });
    let setters = name.iter().chain(&part.settings).map(|setting| setting.compile(part.class, label));
    let sheet = Sheet::new(setters.collect::<Result<_, _>>()?);
    Ok(PartPlan { class: part.class, sheet, resources: part.resources, place })
}
