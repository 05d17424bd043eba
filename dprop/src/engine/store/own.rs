//! The values that are an object's own.

use std::mem::{replace, take};
use std::rc::Rc;

use super::{PropertyCell, PropertyMap};
use crate::engine::schema::AnyProperty;
use crate::engine::value::Raw;

const INLINE: usize = 4;

pub(crate) enum Own {
    /// A local value that is also the effective value, with no other source on the object and no dependents.
    Local(Raw),
    /// Anything more than that.
    Cell(Rc<PropertyCell>),
}

/// The first few lie in the object itself.
pub(crate) enum OwnValues {
    Few { keys: [Option<AnyProperty>; INLINE], values: [Own; INLINE] },
    Many(PropertyMap<Own>),
}

impl Default for OwnValues {
    #[inline]
    fn default() -> Self {
        Self::Few { keys: [None; INLINE], values: [const { Own::Local(Raw::UNUSED) }; INLINE] }
    }
}

impl OwnValues {
    #[inline(always)]
    pub fn get_mut(&mut self, property: AnyProperty) -> Option<&mut Own> {
        match self {
            Self::Few { keys, values } => {
                keys.iter().zip(values).find_map(|(key, own)| (*key == Some(property)).then_some(own))
            }
            Self::Many(map) => map.get_mut(property),
        }
    }

    /// The property must not be here yet.
    #[inline]
    pub(super) fn insert(&mut self, property: AnyProperty, own: Own) {
        if let Self::Few { keys, values } = self
            && let Some(free) = keys.iter().position(Option::is_none)
        {
            (keys[free], values[free]) = (Some(property), own);
        } else {
            self.as_map().get_or_insert_with(property, || own);
        }
    }

    fn as_map(&mut self) -> &mut PropertyMap<Own> {
        if let Self::Few { keys, values } = self {
            let mut map = PropertyMap::with_room(INLINE + 1);
            for (key, own) in keys.iter().flatten().zip(values) {
                map.get_or_insert_with(*key, || replace(own, Own::Local(Raw::UNUSED)));
            }
            *self = Self::Many(map);
        }
        let Self::Many(map) = self else { unreachable!("set just above") };
        map
    }

    pub(super) fn remove(&mut self, property: AnyProperty) -> Option<Own> {
        match self {
            Self::Few { keys, values } => {
                let index = keys.iter().position(|key| *key == Some(property))?;
                keys[index] = None;
                Some(replace(&mut values[index], Own::Local(Raw::UNUSED)))
            }
            Self::Many(map) => {
                let removed = map.remove(property);
                if map.len() < INLINE {
                    let rest = take(map);
                    *self = Self::default();
                    rest.into_iter().for_each(|(key, own)| self.insert(key, own));
                } else {
                    map.trim();
                }
                removed
            }
        }
    }

    pub fn each(&self, mut visit: impl FnMut(AnyProperty, &Own)) {
        match self {
            Self::Few { keys, values } => {
                keys.iter().zip(values).for_each(|(key, own)| key.iter().for_each(|key| visit(*key, own)));
            }
            Self::Many(map) => map.iter().for_each(|(key, own)| visit(key, own)),
        }
    }

    /// Whether dropping them does nothing.
    #[inline]
    pub fn are_all_bits(&self) -> bool {
        matches!(self, Self::Few { values, .. } if values.iter().all(|own| matches!(own, Own::Local(Raw::Bits(_)))))
    }
}
