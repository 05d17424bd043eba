//! Builds the styles, templates and bindings that a scenario describes.

use dprop::bounds::Final;
use dprop::prelude::*;
use dprop::{Origin, ReadOnly, UpdateSource};

use super::{PART_NAMES, World, name_of};
use crate::random::classes::{Control, Number, Widget, for_property, typed};
use crate::random::scenario::*;
use crate::random::traps::{Site, pass};

#[derive(Default)]
pub struct Library {
    pub styles: Vec<Style>,
    pub templates: Vec<ControlTemplate>,
}

/// Calls `bind` on an object or a builder. A combination has another type than the other bindings.
macro_rules! bind {
    ($world:expr, $target:expr, $property:expr, $link:expr) => {
        match $link.mode {
            Mode::Combined(other) => $target.bind($property, $world.combination($link, other)),
            _ => $target.bind($property, $world.binding($link)),
        }
    };
}

pub(super) use bind;

/// Adds a setter to any of the three builders that take them.
macro_rules! add_setter {
    ($world:expr, $builder:expr, $setter:expr) => {{
        let (prop, feed): Setter = $setter;
        typed!(prop, |property| match feed {
            Feed::Constant(value) => $builder.set(property, for_property(property, value)),
            Feed::Resource(name) => $builder.set_resource(property, resource_key(prop, name)),
            Feed::Binding(link) => bind!($world, $builder, property, link),
        })
    }};
}

/// The two value types have keys of their own.
pub fn resource_key(prop: Prop, name: usize) -> String {
    format!("{}{name}", if prop.is_boxed() { "boxed" } else { "plain" })
}

impl Library {
    pub fn new(setup: &Setup, world: &World) -> Self {
        let mut library = Self::default();
        for plan in &setup.templates {
            library.templates.push(library.template(plan, world));
        }
        for (index, plan) in setup.styles.iter().enumerate() {
            library.styles.push(library.style(style_target(index), plan, world));
        }
        library
    }

    fn template(&self, plan: &TemplatePlan, world: &World) -> ControlTemplate {
        let [outer, inner] = [0, 1].map(|index| {
            let part = Part::new(PART_KINDS[index].class()).name(PART_NAMES[index]);
            plan.parts[index].iter().fold(part, |part, setter| add_setter!(world, part, *setter))
        });
        let builder = ControlTemplate::for_class::<Control>(outer.child(inner));
        plan.rules.iter().fold(builder, |builder, rule| builder.trigger(self.trigger(rule, world))).build().unwrap()
    }

    fn style(&self, target: Kind, plan: &StylePlan, world: &World) -> Style {
        let mut style = Style::for_target(target.class());
        if let Some(base) = plan.base {
            style = style.based_on(&self.styles[base]);
        }
        if let Some(template) = plan.template {
            style = style.set(Element::TEMPLATE_PROPERTY, Some(self.templates[template].clone()));
        }
        style = plan.setters.iter().fold(style, |style, setter| add_setter!(world, style, *setter));
        plan.rules.iter().fold(style, |style, rule| style.trigger(self.trigger(rule, world))).build().unwrap()
    }

    fn trigger(&self, rule: &Rule, world: &World) -> Trigger {
        let mut conditions = rule.tests.iter().map(|test| world.condition(*test));
        let first = Trigger::new(conditions.next().unwrap());
        let mut trigger = conditions.fold(first, Trigger::and);
        for &(part, setter) in &rule.setters {
            let add = |trigger: Trigger| add_setter!(world, trigger, setter);
            trigger = match part {
                Some(part) => trigger.on_part(PART_NAMES[part], add),
                None => add(trigger),
            };
        }
        match rule.template {
            Some(template) => trigger.set(Element::TEMPLATE_PROPERTY, Some(self.templates[template].clone())),
            None => trigger,
        }
    }
}

impl World {
    fn condition(&self, (path, least): Test) -> Condition {
        let holds = move |value: f64| pass(Site::Predicate, value >= least);
        if path.start == Start::Itself && !path.shifts {
            return typed!(path.source, |property| Condition::matches(property, move |value| holds(value.number())));
        }
        Condition::binding_matches(self.path(path), move |value| holds(*value))
    }

    pub(super) fn binding<T: Number>(&self, link: Link) -> Binding<T, Final> {
        let binding = with_fallback(self.path(link.path), link);
        match link.mode {
            Mode::OneWay | Mode::Combined(_) => binding.one_way(),
            Mode::TwoWay => binding.two_way(),
            Mode::Deferred => binding.two_way().update_source(UpdateSource::LostFocus),
            Mode::OneTime => binding.one_time(),
            Mode::ToSource => binding.one_way_to_source(),
        }
    }

    pub(super) fn combination<T: Number>(&self, link: Link, other: Path) -> Binding<T, ReadOnly> {
        let inputs = (self.path::<f64>(link.path), self.path::<f64>(other));
        with_fallback(Binding::combine(inputs, |(one, other)| pass(Site::Convert, one.max(other)).into()), link)
    }

    fn path<T: Number>(&self, path: Path) -> Binding<T> {
        if let (Ok(source), false) = (path.source.erased().typed(), path.shifts) {
            return self.start(path.start, source);
        }
        let forward = move |value| pass(Site::Convert, if path.shifts { shift(value) } else { Some(value) });
        let back = move |value| pass(Site::Convert, if path.shifts { unshift(value) } else { value });
        typed!(path.source, |source| self.start(path.start, source).try_convert(
            move |value| forward(value.number()).map(T::from).ok_or("it cannot be shifted"),
            move |value| Ok::<_, &str>(for_property(source, back(value.number()))),
        ))
    }

    fn start<T>(&self, start: Start, source: Property<T>) -> Binding<T> {
        let origin = match start {
            Start::NextOfContext => return Binding::context(Widget::NEXT_PROPERTY).then(source),
            Start::Slot(slot) => Origin::object(&self.object(slot).unwrap_or_default()),
            Start::Named(slot) => Origin::element(&name_of(slot)),
            Start::Context => Origin::context(),
            Start::Itself => Origin::itself(),
            Start::Ancestor(kind) => Origin::ancestor(kind.class()),
            Start::TemplatedParent => Origin::templated_parent(),
        };
        Binding::new(origin, source)
    }
}

fn with_fallback<T: Number, W>(binding: Binding<T, W>, link: Link) -> Binding<T, W> {
    link.fallback.into_iter().fold(binding, |binding, fallback| binding.fallback(fallback.into()))
}
