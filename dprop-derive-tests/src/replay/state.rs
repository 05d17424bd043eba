//! Comparing every recorded value with the objects.

use std::collections::{BTreeMap, BTreeSet};

use dprop::Value;
use dprop::prelude::*;
use serde_json::Value as Json;

use super::Failure;
use super::format::Step;
use super::library::{Library, property};

const TOLERANCE: f64 = 1e-6;

/// What WPF had: by object, then property, the value and its source.
#[derive(Default)]
pub struct Recorded(BTreeMap<String, BTreeMap<String, (Json, String)>>);

impl Recorded {
    pub fn update(&mut self, step: Step) -> Result<(), Failure> {
        self.0.retain(|object, _| !step.gone.contains(object));
        for (key, expected) in step.changes {
            let (object, property) = key.rsplit_once('.').ok_or_else(|| format!("`{key}` names no property"))?;
            self.0.entry(object.to_owned()).or_default().insert(property.to_owned(), expected);
        }
        Ok(())
    }

    pub fn compare(&self, library: &Library) -> Result<(), Failure> {
        let (expected, actual) = (self.0.keys().cloned().collect::<BTreeSet<_>>(), existing(library));
        if expected != actual {
            return Err(format!("expected the objects {expected:?}, but there are {actual:?}").into());
        }
        for (path, properties) in &self.0 {
            let object = library.object(path)?;
            for (name, (value, source)) in properties {
                let property = property(name)?;
                if !is_same(&object.get_any(property), value, library)
                    || object.value_source(property).to_string() != *source
                {
                    return Err(format!(
                        "expected {path}.{name} = {value} ({source}), but\n{}",
                        object.explain(property)
                    )
                    .into());
                }
            }
        }
        Ok(())
    }
}

/// The names of the objects, and of every part in their trees.
fn existing(library: &Library) -> BTreeSet<String> {
    let mut names = BTreeSet::new();
    let mut pending: Vec<_> = library.objects.iter().map(|(name, object)| (name.clone(), object.clone())).collect();
    while let Some((name, object)) = pending.pop() {
        let elements = object.descendants().filter_map(|descendant| descendant.downcast::<Element>());
        let parts = elements.filter(|part| part.templated_parent().is_some_and(|control| control.ptr_eq(&object)));
        pending.extend(parts.map(|part| (format!("{name}/{}", part.name()), part.upcast())));
        names.insert(name);
    }
    names
}

fn is_same(actual: &Value, expected: &Json, library: &Library) -> bool {
    match expected {
        Json::Bool(flag) => actual.get() == Some(*flag),
        Json::Number(number) => {
            actual.get::<f64>().zip(number.as_f64()).is_some_and(|(a, b)| (a - b).abs() <= TOLERANCE)
        }
        Json::Null => actual.get::<Option<Style>>() == Some(None),
        Json::String(name) => {
            actual.get::<Option<Style>>().flatten().is_some_and(|style| library.styles.get(name) == Some(&style))
        }
        _ => false,
    }
}
