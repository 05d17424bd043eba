//! Acts out one operation. One that has no object to act on does nothing.

use std::time::Duration;

use dprop::prelude::*;
use dprop::{Error, Fill, Handoff, ResourceKey};

use super::World;
use super::library::{bind, resource_key};
use crate::random::classes::{Number, Widget, for_property, typed};
use crate::random::scenario::{DATA_SLOTS, Dictionary, Mode, Motion, Op, Verb};
use crate::random::traps::{Site, pass};

impl World {
    pub fn perform(&self, op: Op) -> Result<(), Error> {
        let is_in_trees = op.slot >= DATA_SLOTS;
        match (op.verb, self.object(op.slot)) {
            (Verb::Advance(seconds), _) => Clock::current().advance(Duration::from_secs(seconds)),
            (Verb::Theme(theme), _) => Application::current().set_theme(&self.shared[theme]),
            (Verb::Next(is_linked), _) => self.data(0).set_next(is_linked.then(|| self.data(1))),
            (Verb::Create(kind), None) => drop(self.create(op.slot, kind)),
            (Verb::Create(_), _) | (_, None) => {}
            (Verb::Release, _) if is_in_trees => self.slots[op.slot].handle.set(None),
            (Verb::Adopt(_) | Verb::MoveTo(_) | Verb::Detach, Some(object)) if is_in_trees => {
                return self.rearrange(&object, op.verb);
            }
            (Verb::Context(_), _) if !is_in_trees => {}
            (_, Some(object)) => {
                return self.act_on(&op.part.and_then(|part| self.part(op.slot, part)).unwrap_or(object), op);
            }
        }
        Ok(())
    }

    fn data(&self, slot: usize) -> Widget {
        self.object(slot).and_then(|object| object.downcast()).unwrap()
    }

    fn rearrange(&self, object: &DependencyObject, verb: Verb) -> Result<(), Error> {
        match verb {
            Verb::Adopt(child) => self.object(child).map_or(Ok(()), |child| object.add_child(&child)),
            Verb::MoveTo(parent) => self.object(parent).map_or(Ok(()), |parent| object.move_to(&parent, None)),
            _ => {
                object.parent().inspect(|parent| _ = parent.remove_child(object));
                Ok(())
            }
        }
    }

    fn act_on(&self, object: &DependencyObject, op: Op) -> Result<(), Error> {
        match (op.verb, object.downcast::<Element>()) {
            (Verb::Observe(audience), _) => self.observe(object, audience),
            (Verb::Context(slot), _) => {
                let context = |slot: Option<usize>| DataContext::new(slot.map(|slot| self.data(slot)));
                return set_or_clear(object, Element::DATA_CONTEXT_PROPERTY, slot.map(context));
            }
            (Verb::Style(style), Some(_)) => {
                return set_or_clear(object, Element::STYLE_PROPERTY, pick(&self.library.styles, style));
            }
            (Verb::Template(template), Some(_)) => {
                return set_or_clear(object, Element::TEMPLATE_PROPERTY, pick(&self.library.templates, template));
            }
            (Verb::OverrideTheme(overrides), Some(element)) => element.set_overrides_default_style(overrides),
            (Verb::Resource(place, ..) | Verb::StyleResource(place, ..), Some(element))
            | (Verb::Merge(place, _) | Verb::Unmerge(place, _), Some(element)) => {
                return self.edit(&self.dictionary(place, &element), op);
            }
            (Verb::Wild(wild), _) => return self.go_wild(object, op, wild),
            _ => return typed!(op.prop, |property| self.act_on_value(object, property, op)),
        }
        Ok(())
    }

    fn act_on_value<T: Number>(&self, object: &DependencyObject, property: Property<T>, op: Op) -> Result<(), Error> {
        match op.verb {
            Verb::Set(value) => object.try_set(property, value.into())?,
            Verb::SetCurrent(value) => object.try_set_current(property, value.into())?,
            Verb::Clear => object.clear(property),
            Verb::Coerce => object.coerce(property),
            Verb::Bind(link) => bind!(self, object, property, link)?,
            Verb::UpdateSource => object.update_source(property)?,
            Verb::Refer(name) => object.set_resource(property, resource_key(op.prop, name))?,
            Verb::StopAnimations => object.stop_animations(property),
            Verb::Animate(motion) => {
                let handoff = if motion.composes { Handoff::Compose } else { Handoff::Replace };
                let playback = object.animate_with(property, animation(motion), handoff)?;
                playback.on_completed(|| pass(Site::Completed, ()));
                self.last_playback.replace(Some(playback));
            }
            _ => {}
        }
        Ok(())
    }

    fn dictionary(&self, place: Dictionary, element: &Element) -> ResourceDictionary {
        match place {
            Dictionary::Own => element.resources(),
            Dictionary::Application => Application::current().resources(),
            Dictionary::System => Application::current().system_resources(),
            Dictionary::Shared(index) => self.shared[index].clone(),
        }
    }

    fn edit(&self, dictionary: &ResourceDictionary, op: Op) -> Result<(), Error> {
        match op.verb {
            Verb::Resource(_, name, value) => typed!(op.prop, |property| {
                put(dictionary, resource_key(op.prop, name).into(), value.map(|value| for_property(property, value)));
            }),
            Verb::StyleResource(_, kind, style) => {
                put(dictionary, kind.class().into(), style.map(|style| self.library.styles[style].clone()));
            }
            Verb::Merge(_, other) => dictionary.merge(&self.shared[other])?,
            Verb::Unmerge(_, other) => _ = dictionary.unmerge(&self.shared[other]),
            _ => {}
        }
        Ok(())
    }
}

fn pick<T: Clone>(all: &[T], choice: Option<Option<usize>>) -> Option<Option<T>> {
    choice.map(|index| index.map(|index| all[index].clone()))
}

fn set_or_clear<T: 'static>(object: &DependencyObject, property: Property<T>, value: Option<T>) -> Result<(), Error> {
    value.map_or_else(|| object.clear_any(property.erase()), |value| object.try_set(property, value))
}

fn put<T: Clone + 'static>(dictionary: &ResourceDictionary, key: ResourceKey, value: Option<T>) {
    match value {
        Some(value) => dictionary.insert(key, value),
        None => drop(dictionary.remove(key)),
    }
}

fn animation<T: Number>(motion: Motion) -> Animation<T> {
    let mut animation = Animation::new(Duration::from_secs(motion.duration)).delay(Duration::from_secs(motion.delay));
    animation = motion.from.map(T::from).into_iter().fold(animation, Animation::from);
    animation = motion.to.map(T::from).into_iter().fold(animation, Animation::to);
    animation.fill(if motion.holds { Fill::Hold } else { Fill::Stop })
}
