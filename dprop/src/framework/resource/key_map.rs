//! A map from resource keys, which can also say which of its names are like a given one.

use std::cell::OnceCell;
use std::collections::HashMap;
use std::rc::Rc;

use super::key::ResourceKey;
use super::spelling::SpellingIndex;
use crate::engine::schema::Class;

/// Up to this many names are all compared with a misspelt one.
const FEW_NAMES: usize = 48;

pub(super) struct KeyMap<V> {
    names: HashMap<Rc<str>, V>,
    classes: HashMap<Class, V>,
    /// Built by the first miss among many names.
    spelling: OnceCell<Box<SpellingIndex>>,
}

impl<V> KeyMap<V> {
    pub fn len(&self) -> usize {
        self.names.len() + self.classes.len()
    }

    pub fn get(&self, key: &ResourceKey) -> Option<&V> {
        match key {
            ResourceKey::Name(name) => self.names.get(name),
            ResourceKey::Class(class) => self.classes.get(class),
        }
    }

    pub fn get_mut(&mut self, key: &ResourceKey) -> Option<&mut V> {
        match key {
            ResourceKey::Name(name) => self.names.get_mut(name),
            ResourceKey::Class(class) => self.classes.get_mut(class),
        }
    }

    pub fn insert(&mut self, key: &ResourceKey, value: V) -> Option<V> {
        match key {
            ResourceKey::Name(name) => {
                self.spelling.get_mut().into_iter().for_each(|spelling| spelling.insert(name));
                self.names.insert(name.clone(), value)
            }
            ResourceKey::Class(class) => self.classes.insert(*class, value),
        }
    }

    pub fn remove(&mut self, key: &ResourceKey) -> Option<V> {
        match key {
            ResourceKey::Name(name) => {
                self.spelling.get_mut().into_iter().for_each(|spelling| spelling.remove(name));
                self.names.remove(name)
            }
            ResourceKey::Class(class) => self.classes.remove(class),
        }
    }

    pub fn name_keys(&self) -> impl Iterator<Item = ResourceKey> {
        self.names.keys().cloned().map(ResourceKey::Name)
    }

    pub fn class_keys(&self) -> impl Iterator<Item = ResourceKey> {
        self.classes.keys().copied().map(ResourceKey::Class)
    }

    /// The names that are worth comparing with `wanted`. They are few, however many the map has.
    pub fn names_like(&self, wanted: &Rc<str>) -> Vec<Rc<str>> {
        if self.names.len() <= FEW_NAMES {
            return self.names.keys().cloned().collect();
        }
        let build = || {
            let mut spelling = Box::<SpellingIndex>::default();
            self.names.keys().for_each(|name| spelling.insert(name));
            spelling
        };
        self.spelling.get_or_init(build).neighbours(wanted)
    }
}

impl<V> Default for KeyMap<V> {
    fn default() -> Self {
        Self { names: HashMap::new(), classes: HashMap::new(), spelling: OnceCell::new() }
    }
}
