//! A map from resource keys, which can also say which of its names are like a given one.

use std::cell::OnceCell;
use std::collections::HashMap;
use std::rc::Rc;

use super::data_type::DataType;
use super::key::ResourceKey;
use super::spelling::SpellingIndex;
use crate::engine::schema::Class;

/// Up to this many names are all compared with a misspelt one.
const FEW_NAMES: usize = 48;

pub(super) struct KeyMap<V> {
    names: HashMap<Rc<str>, V>,
    classes: HashMap<Class, V>,
    data_types: HashMap<DataType, V>,
    /// Built by the first miss among many names.
    spelling: OnceCell<Box<SpellingIndex>>,
}

impl<V> KeyMap<V> {
    pub fn len(&self) -> usize {
        self.names.len() + self.classes.len() + self.data_types.len()
    }

    pub fn get(&self, key: &ResourceKey) -> Option<&V> {
        match key {
            ResourceKey::Name(name) => self.names.get(name),
            ResourceKey::Class(class) => self.classes.get(class),
            ResourceKey::DataType(ty) => self.data_types.get(ty),
        }
    }

    pub fn get_mut(&mut self, key: &ResourceKey) -> Option<&mut V> {
        match key {
            ResourceKey::Name(name) => self.names.get_mut(name),
            ResourceKey::Class(class) => self.classes.get_mut(class),
            ResourceKey::DataType(ty) => self.data_types.get_mut(ty),
        }
    }

    pub fn insert(&mut self, key: &ResourceKey, value: V) -> Option<V> {
        match key {
            ResourceKey::Name(name) => {
                self.spelling.get_mut().into_iter().for_each(|spelling| spelling.insert(name));
                self.names.insert(name.clone(), value)
            }
            ResourceKey::Class(class) => self.classes.insert(*class, value),
            ResourceKey::DataType(ty) => self.data_types.insert(*ty, value),
        }
    }

    pub fn remove(&mut self, key: &ResourceKey) -> Option<V> {
        match key {
            ResourceKey::Name(name) => {
                self.spelling.get_mut().into_iter().for_each(|spelling| spelling.remove(name));
                self.names.remove(name)
            }
            ResourceKey::Class(class) => self.classes.remove(class),
            ResourceKey::DataType(ty) => self.data_types.remove(ty),
        }
    }

    pub fn keys(&self) -> impl Iterator<Item = ResourceKey> {
        let names = self.names.keys().cloned().map(ResourceKey::Name);
        names.chain(self.class_keys()).chain(self.data_types.keys().copied().map(ResourceKey::DataType))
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
        Self { names: HashMap::new(), classes: HashMap::new(), data_types: HashMap::new(), spelling: OnceCell::new() }
    }
}
