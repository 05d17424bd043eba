//! Loads a case's markup and takes its steps.

use std::rc::Rc;
use std::time::Duration;

use dprop::prelude::*;
use dprop::xaml::{FromXaml, Loader};
use dprop::{BindingSource, Culture, Items, Value, diagnostics};
use serde_json::Value as Json;

use super::classes::{SolidColorBrush, Tile};
use super::loader::loader;
use super::model::Person;
use super::paths::{Fallible, links, object_in, person_in, property, text};
use super::presenters::{THEME, shown_below};
use super::values::{Color, Side, Thickness};

pub struct Player {
    root: Element,
    model: Rc<Person>,
}

impl Player {
    pub fn load(xaml: &str, step: &Json) -> Fallible<Self> {
        Application::current().set_theme(&Loader::new().load(THEME).map_err(text)?);
        let model = Person::ada()?;
        let root: Element = loader().load(xaml).map_err(text)?;
        if Culture::get_language(&root).is_none() {
            Culture::set_language(&root, Some(Culture::en_us()));
        }
        if step.get("context").is_none() {
            root.set_data_context(model.clone());
        }
        Ok(Self { root, model })
    }

    pub fn find(&self, links: &[&str]) -> Fallible<Value> {
        let mut names = links[0].split('/');
        let mut value = match names.next().unwrap() {
            "model" => Value::new(DataContext::from(self.model.clone())),
            "root" => Value::new(self.root.clone()),
            name => Value::new(self.root.find_name::<DependencyObject>(name)),
        };
        for part in names {
            let control = value.object().and_then(|it| it.downcast::<Element>());
            value = Value::new(control.and_then(|it| it.template_part::<DependencyObject>(part)));
        }
        for &link in &links[1..] {
            value = match (object_in(&value), person_in(&value), value.get::<Items>()) {
                (Some(object), ..) if link == "texts" => {
                    let texts =
                        shown_below(&object).into_iter().filter_map(|it| it.get_by_name("Text").ok()?.get::<String>());
                    Value::new(texts.filter(|text| !text.is_empty()).collect::<Vec<_>>())
                }
                (Some(object), ..) => object.get_any(property(&object, link)?),
                (_, Some(person), _) => person.get(link),
                (.., Some(items)) => Value::new(items.to_vec()[link.parse::<usize>().map_err(text)?].clone()),
                _ => Value::new(DataContext::NONE),
            };
        }
        Ok(value)
    }

    /// The step's value, in the type of `like`.
    fn given(&self, given: &Json, like: &Value) -> Fallible<Value> {
        let word = || given.as_str().unwrap_or_default();
        let plain = || match given {
            Json::Null => Value::new(DataContext::NONE),
            Json::Bool(flag) => Value::new(*flag),
            Json::Number(number) => Value::new(number.as_f64().unwrap()),
            _ => Value::new(word().to_owned()),
        };
        Ok(match given {
            _ if given["person"].is_string() => {
                Value::new(DataContext::from(Person::new(given["person"].as_str().unwrap())))
            }
            _ if given["resource"].is_string() => {
                self.root.find_resource(given["resource"].as_str().unwrap()).map_err(text)?
            }
            _ if given["brush"].is_string() => {
                let brush = SolidColorBrush::new();
                brush.set_color(Color::from_xaml(given["brush"].as_str().unwrap())?);
                Value::new(brush)
            }
            _ if like.is::<DataContext>() => Value::new(DataContext::new(plain())),
            _ if like.is::<i32>() => Value::new(given.as_i64().unwrap() as i32),
            _ if like.is::<Option<f64>>() => Value::new(given.as_f64()),
            _ if like.is::<Option<bool>>() => Value::new(given.as_bool()),
            _ if like.is::<Option<String>>() => Value::new(given.as_str().map(String::from)),
            _ if like.is::<Side>() => Value::new(Side::from_xaml(word())?),
            _ if like.is::<Color>() => Value::new(Color::from_xaml(word())?),
            _ if like.is::<Thickness>() => Value::new(Thickness::from_xaml(word())?),
            Json::Null if like.is::<Option<Style>>() => Value::new(None::<Style>),
            _ => plain(),
        })
    }

    pub fn play(&self, step: &Json) -> Fallible<()> {
        let (action, value) = (step["do"].as_str().unwrap(), &step["value"]);
        if action == "advance" {
            let all = value.as_u64().unwrap();
            (0..all).step_by(10).for_each(|done| Clock::current().advance(Duration::from_millis(10.min(all - done))));
            return Ok(());
        }
        let links = links(step["at"].as_str().unwrap());
        let (target, last, word) = (self.find(&links)?, links[links.len() - 1], value.as_str().unwrap_or_default());
        let owner = || self.find(&links[..links.len() - 1]);
        let element = || target.object().and_then(|it| it.downcast::<Element>()).ok_or("no such element");
        let key = step["key"].as_str().unwrap_or_default();
        match action {
            "set" | "input" | "clear" | "update" => {
                let Some(object) = object_in(&owner()?) else {
                    return person_in(&owner()?).ok_or("no such object")?.set(last, self.given(value, &target)?);
                };
                let property = property(&object, last)?;
                let result = match action {
                    "set" => object.set_any(property, &self.given(value, &target)?),
                    "clear" => object.clear_any(property),
                    "update" => object.update_source(property),
                    _ => input(&object, last, &self.given(value, &target)?),
                };
                // A source that refuses a write is no exception in WPF, so the case goes on.
                result.unwrap_or_else(|error| diagnostics::report(&error));
            }
            "add" if last == "Tags" => person_in(&owner()?).unwrap().tags.push(word.to_owned()),
            "add" => person_in(&owner()?).unwrap().team.push(self.given(value, &target)?.get().unwrap()),
            "remove" if last == "Tags" => {
                _ = person_in(&owner()?).unwrap().tags.remove(value.as_u64().unwrap() as usize)
            }
            "remove" => _ = person_in(&owner()?).unwrap().team.remove(value.as_u64().unwrap() as usize),
            "put_resource" => element()?.resources().insert(key, self.given(value, &target)?),
            "remove_resource" => _ = element()?.resources().remove(key),
            "blur" => element()?.notify_focus_lost(),
            "begin" => {
                _ = element()?
                    .find_resource::<Storyboard>(word)
                    .map_err(text)?
                    .begin(element()?.as_object())
                    .map_err(text)?
            }
            "state" | "jump" if !element()?.has_visual_state(word) => {}
            "state" => element()?.go_to_state(word).map_err(text)?,
            "jump" => element()?.jump_to_state(word).map_err(text)?,
            _ => return Err(format!("unknown step `{action}`")),
        }
        Ok(())
    }
}

/// `SetCurrentValue`, which dprop has only for typed identifiers.
fn input(object: &DependencyObject, name: &str, value: &Value) -> Result<(), dprop::Error> {
    match name {
        "Number" => object.try_set_current(Tile::NUMBER_PROPERTY, value.get().unwrap()),
        "Level" => object.try_set_current(Tile::LEVEL_PROPERTY, value.get().unwrap()),
        "Flag" => object.try_set_current(Tile::FLAG_PROPERTY, value.get().unwrap()),
        "Maybe" => object.try_set_current(Tile::MAYBE_PROPERTY, value.get().unwrap()),
        "Text" => object.try_set_current(Tile::TEXT_PROPERTY, value.get().unwrap()),
        "Entry" => object.try_set_current(Tile::ENTRY_PROPERTY, value.get().unwrap()),
        _ => unimplemented!("input to {name}"),
    }
}
