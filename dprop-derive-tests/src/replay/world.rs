//! Carrying out steps.

use dprop::prelude::*;
use dprop::{ErrorKind, Handoff};
use serde::Deserialize;
use serde_json::Value as Json;

use super::Failure;
use super::format::{self, Op, Scenario, Step};
use super::library::{Assignment, Library, animation, class, millis, named, number, property, typed};
use super::state::Recorded;

pub struct World {
    library: Library,
    recorded: Recorded,
}

impl World {
    pub fn new(scenario: &Scenario) -> Result<Self, Failure> {
        let (library, theme) = (Library::new(scenario)?, ResourceDictionary::new());
        for (key, style) in &scenario.theme {
            theme.insert(class(key)?, named(&library.styles, style)?);
        }
        Application::current().set_theme(&theme);
        Ok(Self { library, recorded: Recorded::default() })
    }

    pub fn play(&mut self, step: &Json) -> Result<(), Failure> {
        let step = Step::deserialize(step)?;
        let is_refusal = |error: &Failure| {
            error.downcast_ref::<dprop::Error>().is_some_and(|error| error.kind() == ErrorKind::Invalid)
        };
        match self.perform(&step.op) {
            Ok(()) if step.refused => return Err("the write should have been refused".into()),
            Err(error) if !(step.refused && is_refusal(&error)) => return Err(error),
            _ => {}
        }
        self.recorded.update(step)?;
        self.recorded.compare(&self.library)
    }

    fn perform(&mut self, op: &Op) -> Result<(), Failure> {
        let library = &self.library;
        let resources = |name| library.element(name).map(|element| element.resources());
        match op {
            Op::New { object, class: name } => {
                drop(self.library.objects.insert(object.clone(), class(name)?.create()?))
            }
            Op::Set { object, property, value } => {
                typed!(library.assignment(property, value)?, |property, value| library
                    .object(object)?
                    .try_set(property, value)?);
            }
            Op::SetCurrent { object, property, value } => {
                typed!(library.assignment(property, value)?, |property, value| library
                    .object(object)?
                    .try_set_current(property, value)?);
            }
            Op::Clear { object, property: name } => library.object(object)?.clear_any(property(name)?)?,
            Op::Coerce { object, property: name } => library.object(object)?.coerce(property(name)?),
            Op::StopAnimations { object, property } => library.object(object)?.stop_animations(number(property)?),
            Op::AddChild { object, child } => library.object(object)?.add_child(&library.object(child)?)?,
            Op::RemoveChild { object, child } => {
                library
                    .object(object)?
                    .remove_child(&library.object(child)?)
                    .then_some(())
                    .ok_or("it is not a child")?;
            }
            Op::PutResource { object, key, value } => resources(object)?.insert(key.as_str(), *value),
            Op::RemoveResource { object, key } => drop(resources(object)?.remove(key.as_str())),
            Op::PutImplicitStyle { object, class: key, style } => {
                resources(object)?.insert(class(key)?, named(&library.styles, style)?)
            }
            Op::RemoveImplicitStyle { object, class: key } => drop(resources(object)?.remove(class(key)?)),
            Op::SetResource { object, property, key } => {
                library.object(object)?.set_resource(number(property)?, key.as_str())?
            }
            Op::Bind { object, property, binding } => {
                library.object(object)?.bind(number(property)?, library.binding(binding)?)?
            }
            Op::Animate { object, property, handoff, animation: described } => {
                let handoff = match handoff {
                    format::Handoff::Replace => Handoff::Replace,
                    format::Handoff::Compose => Handoff::Compose,
                };
                library.object(object)?.animate_with(number(property)?, animation(described)?, handoff)?;
            }
            Op::Advance { ms } => Clock::current().advance(millis(*ms)?),
        }
        Ok(())
    }
}

/// Models may form a ring, which nothing else would free.
impl Drop for World {
    fn drop(&mut self) {
        self.library.objects.values().for_each(|object| object.clear(super::classes::Model::NEXT_PROPERTY));
    }
}
