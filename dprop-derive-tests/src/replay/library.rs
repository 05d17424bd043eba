//! Builds what a trace describes: styles, templates, bindings and animations.

use std::collections::BTreeMap;
use std::time::Duration;

use dprop::bounds::Final;
use dprop::prelude::*;
use dprop::{AnyProperty, Class, Fill, KeyFrames, Origin, StyleBuilder, registry};
use serde_json::Value as Json;

use super::Failure;
use super::classes::Model;
use super::format::{self, Feed, FrameKind, Mode, Scenario, Source};

/// Everything that a scenario has given a name.
#[derive(Default)]
pub struct Library {
    pub objects: BTreeMap<String, DependencyObject>,
    pub styles: BTreeMap<String, Style>,
    pub templates: BTreeMap<String, ControlTemplate>,
}

/// A property with a value for it.
pub enum Assignment {
    Number(Property<f64>, f64),
    Flag(Property<bool>, bool),
    Style(Property<Option<Style>>, Option<Style>),
    Template(Property<Option<ControlTemplate>>, Option<ControlTemplate>),
    Context(Property<DataContext>, DataContext),
    Next(Property<Option<Model>>, Option<Model>),
}

/// Evaluates `$body` with the typed identifier and value of an [`Assignment`].
macro_rules! typed {
    ($assignment:expr, |$property:ident, $value:ident| $body:expr) => {
        match $assignment {
            Assignment::Number($property, $value) => $body,
            Assignment::Flag($property, $value) => $body,
            Assignment::Style($property, $value) => $body,
            Assignment::Template($property, $value) => $body,
            Assignment::Context($property, $value) => $body,
            Assignment::Next($property, $value) => $body,
        }
    };
}

pub(super) use typed;

/// Adds a setter to any of the three builders that take them.
macro_rules! add_setter {
    ($library:expr, $builder:expr, $setter:expr) => {
        match &$setter.feed {
            Feed::Value(json) => {
                typed!($library.assignment(&$setter.property, json)?, |p, value| $builder.set(p, value))
            }
            Feed::Resource(key) => $builder.set_resource(number(&$setter.property)?, key.as_str()),
            Feed::Binding(binding) => $builder.bind(number(&$setter.property)?, $library.binding(binding)?),
            Feed::TemplateBinding(source) => {
                $builder.bind(number(&$setter.property)?, Binding::templated_parent(number(source)?))
            }
        }
    };
}

pub fn class(name: &str) -> Result<Class, Failure> {
    Ok(registry::find_class(&format!("replay::classes::{name}"))?)
}

/// The markup cases' classes are linked too, and share some names with these.
pub fn property(name: &str) -> Result<AnyProperty, Failure> {
    let qualified = |owner| registry::find_property(&format!("replay::classes::{owner}.{name}")).ok();
    Ok(registry::find_property(name)
        .or_else(|error| ["Widget", "Grid"].into_iter().find_map(qualified).ok_or(error))?)
}

pub fn number(name: &str) -> Result<Property<f64>, Failure> {
    Ok(property(name)?.typed()?)
}

pub fn millis(ms: f64) -> Result<Duration, Failure> {
    Ok(Duration::try_from_secs_f64(ms / 1000.0)?)
}

pub fn named<T: Clone>(all: &BTreeMap<String, T>, name: &str) -> Result<T, Failure> {
    Ok(all.get(name).ok_or_else(|| format!("nothing is called `{name}`"))?.clone())
}

impl Library {
    pub fn new(scenario: &Scenario) -> Result<Self, Failure> {
        let mut library = Self::default();
        for (name, template) in &scenario.templates {
            let template = library.template(name, template)?;
            library.templates.insert(name.clone(), template);
        }
        scenario.styles.keys().try_for_each(|name| library.define_style(scenario, name, 0))?;
        Ok(library)
    }

    /// An object, or the part `control/part`.
    pub fn object(&self, path: &str) -> Result<DependencyObject, Failure> {
        let Some((control, part)) = path.rsplit_once('/') else { return named(&self.objects, path) };
        Ok(self.element(control)?.template_part(part).ok_or_else(|| format!("there is no part `{path}`"))?)
    }

    pub fn element(&self, path: &str) -> Result<Element, Failure> {
        Ok(self.object(path)?.downcast().ok_or_else(|| format!("`{path}` is not an element"))?)
    }

    pub fn assignment(&self, name: &str, json: &Json) -> Result<Assignment, Failure> {
        let (property, text) = (property(name)?, json.as_str());
        let object = || text.map(|name| self.object(name)).transpose();
        Ok(match (name, json) {
            ("style", _) => {
                Assignment::Style(property.typed()?, text.map(|name| named(&self.styles, name)).transpose()?)
            }
            ("template", _) => {
                Assignment::Template(property.typed()?, text.map(|name| named(&self.templates, name)).transpose()?)
            }
            ("data_context", _) => Assignment::Context(property.typed()?, DataContext::new(object()?)),
            ("next", _) => Assignment::Next(property.typed()?, object()?.and_then(|object| object.downcast())),
            (_, Json::Bool(flag)) => Assignment::Flag(property.typed()?, *flag),
            _ => Assignment::Number(property.typed()?, json.as_f64().ok_or_else(|| format!("{json} is not a number"))?),
        })
    }

    /// Defines the base style first. The order of a JSON object is not kept.
    fn define_style(&mut self, scenario: &Scenario, name: &str, depth: usize) -> Result<(), Failure> {
        if self.styles.contains_key(name) {
            return Ok(());
        }
        let style = scenario.styles.get(name).filter(|_| depth <= scenario.styles.len());
        let style = style.ok_or_else(|| format!("style `{name}` is missing or based on itself"))?;
        let mut builder: StyleBuilder = Style::for_target(class(&style.target)?).name(name);
        if let Some(base) = &style.based_on {
            self.define_style(scenario, base, depth + 1)?;
            builder = builder.based_on(&self.styles[base]);
        }
        for setter in &style.setters {
            builder = add_setter!(self, builder, setter);
        }
        for trigger in &style.triggers {
            builder = builder.trigger(self.trigger(trigger)?);
        }
        self.styles.insert(name.to_owned(), builder.build()?);
        Ok(())
    }

    fn template(&self, name: &str, template: &format::Template) -> Result<ControlTemplate, Failure> {
        let root = template.parts.iter().find(|part| part.parent.is_none()).ok_or("a template has no root")?;
        let mut builder = ControlTemplate::for_target(class(&template.target)?, self.part(template, root)?).name(name);
        for trigger in &template.triggers {
            builder = builder.trigger(self.trigger(trigger)?);
        }
        Ok(builder.build()?)
    }

    fn part(&self, template: &format::Template, part: &format::Part) -> Result<Part, Failure> {
        let mut built = Part::new(class(&part.class)?).name(&part.name);
        for setter in &part.setters {
            built = add_setter!(self, built, setter);
        }
        for child in template.parts.iter().filter(|child| child.parent.as_ref() == Some(&part.name)) {
            built = built.child(self.part(template, child)?);
        }
        Ok(built)
    }

    fn trigger(&self, trigger: &format::Trigger) -> Result<Trigger, Failure> {
        let mut conditions = trigger.when.iter().map(|condition| self.condition(condition));
        let mut built = Trigger::new(conditions.next().ok_or("a trigger has no condition")??);
        for condition in conditions {
            built = built.and(condition?);
        }
        for setter in &trigger.setters {
            let add = |trigger: Trigger| -> Result<Trigger, Failure> { Ok(add_setter!(self, trigger, setter)) };
            let added = add(built.clone())?;
            built = match &setter.part {
                Some(part) => built.on_part(part, |_| added),
                None => added,
            };
        }
        Ok(built)
    }

    fn condition(&self, condition: &format::Condition) -> Result<Condition, Failure> {
        Ok(match condition {
            format::Condition::Property { property, equals } => {
                typed!(self.assignment(property, equals)?, |property, value| Condition::equals(property, value))
            }
            format::Condition::Data { path, equals } => {
                Condition::binding_equals(Binding::path(&path.join(".")), *equals)
            }
        })
    }

    pub fn binding(&self, binding: &format::Binding) -> Result<Binding<f64, Final>, Failure> {
        let origin = match &binding.source {
            Source::Context => Origin::context(),
            Source::Itself => Origin::itself(),
            Source::Object { object } => Origin::object(&self.object(object)?),
            Source::Ancestor { class: name } => Origin::ancestor(class(name)?),
        };
        // Both kinds of path get their share of the traces.
        let mut built = match binding.path.as_slice() {
            [only] => Binding::new(origin, number(only)?),
            path => Binding::path_from(origin, &path.join(".")),
        };
        if let Some(scale) = binding.scale {
            built = built.convert(move |value| value * scale, move |value| value / scale);
        }
        if let Some(fallback) = binding.fallback {
            built = built.fallback(fallback);
        }
        Ok(match binding.mode {
            Mode::OneWay => built.one_way(),
            Mode::TwoWay => built.two_way(),
            Mode::OneTime => built.one_time(),
            Mode::OneWayToSource => built.one_way_to_source(),
        })
    }
}

pub fn animation(described: &format::Animation) -> Result<Animation<f64>, Failure> {
    let mut animation = Animation::new(Duration::ZERO);
    if let Some(described) = &described.frames {
        let mut frames = KeyFrames::new();
        for frame in described {
            frames = match frame.kind {
                FrameKind::Linear => frames.linear(millis(frame.at)?, frame.value),
                FrameKind::Discrete => frames.discrete(millis(frame.at)?, frame.value),
            };
        }
        animation = Animation::key_frames(frames);
    }
    animation = described.from.into_iter().fold(animation, Animation::from);
    animation = described.to.into_iter().fold(animation, Animation::to);
    animation = described.by.into_iter().fold(animation, Animation::by);
    animation = described.repeat.into_iter().fold(animation, Animation::repeat);
    if described.auto_reverse {
        animation = animation.auto_reverse();
    }
    if described.additive {
        animation = animation.additive();
    }
    if described.cumulative {
        animation = animation.cumulative();
    }
    let fill = match described.fill {
        format::Fill::Hold => Fill::Hold,
        format::Fill::Stop => Fill::Stop,
    };
    Ok(animation.duration(millis(described.duration)?).delay(millis(described.delay.unwrap_or(0.0))?).fill(fill))
}
