//! The setter by which a property of one part holds other parts of the same instance.

use std::rc::Rc;

use super::Instance;
use crate::engine::schema::{AnyProperty, TypeInfo};
use crate::engine::store::{DependencyObject, Expression, Offer, Recipe, Stamp, Task, WeakObject};
use crate::engine::value::Raw;
use crate::framework::binding::Content;

/// A property that is no list holds the last.
pub(super) struct HeldParts(pub Vec<Held>);

pub(super) enum Held {
    /// Its index in the blueprint.
    Part(usize),
    /// What stands between the parts in a list of contents.
    Value(Content),
}

pub(super) fn holds_content(ty: &TypeInfo) -> bool {
    ty.is::<Content>() || ty.is::<Vec<Content>>()
}

impl HeldParts {
    /// `ty` is no `Option`.
    fn value(&self, ty: &TypeInfo, instance: &Instance) -> Option<Raw> {
        let mut contents = self.0.iter().filter_map(|held| match held {
            Held::Part(index) => instance.part_at(*index).map(|part| Content::from(&part)),
            Held::Value(value) => Some(value.clone()),
        });
        match (ty.handle, ty.handles) {
            (Some(handle), _) => contents.next_back()?.object().map(handle.wrap),
            (_, Some(list)) => Some((list.wrap)(contents.filter_map(|part| part.object()).collect())),
            _ if ty.is::<Content>() => contents.next_back().map(Raw::new),
            _ => Some(Raw::new(contents.collect::<Vec<_>>())),
        }
    }
}

/// It owns the parts.
struct Holding {
    holder: WeakObject,
    property: AnyProperty,
    value: Option<Raw>,
    stamp: Stamp,
}

impl Recipe for HeldParts {
    fn instantiate(self: Rc<Self>, holder: &DependencyObject, property: AnyProperty) -> Rc<dyn Expression> {
        let ty = property.info().ty;
        let core = Instance::of_part(holder).and_then(|instance| self.value(ty.core(), &instance));
        let value = core.map(|core| ty.wrap_core(core));
        Rc::new(Holding { holder: holder.weak(), property, value, stamp: Stamp::default() })
    }
}

impl Task for Holding {
    fn run(self: Rc<Self>) {
        self.holder.upgrade().into_iter().for_each(|holder| holder.refresh(self.property));
    }

    fn stamp(&self) -> &Stamp {
        &self.stamp
    }
}

impl Expression for Holding {
    fn offer(&self) -> Offer {
        self.value.clone().map_or(Offer::Default, Offer::Value)
    }

    fn describe(&self) -> String {
        String::new()
    }
}
