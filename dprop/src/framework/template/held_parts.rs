//! The setter by which a property of one part holds other parts of the same instance.

use std::rc::Rc;

use super::Instance;
use crate::engine::schema::AnyProperty;
use crate::engine::store::{DependencyObject, Expression, Offer, Recipe, Stamp, Task, WeakObject};
use crate::engine::value::Raw;

/// Their indices in the blueprint. A property that is no list holds the last.
pub(super) struct HeldParts(pub Vec<usize>);

/// It owns the parts.
struct Holding {
    holder: WeakObject,
    property: AnyProperty,
    value: Option<Raw>,
    stamp: Stamp,
}

impl Recipe for HeldParts {
    fn instantiate(self: Rc<Self>, holder: &DependencyObject, property: AnyProperty) -> Rc<dyn Expression> {
        let (ty, instance) = (property.info().ty, Instance::of_part(holder));
        let mut parts = self.0.iter().filter_map(|&index| instance.as_ref()?.part_at(index));
        let value = match ty.core().handles {
            Some(list) => Some((list.wrap)(parts.collect())),
            None => ty.core().handle.zip(parts.next_back()).map(|(handle, part)| (handle.wrap)(part)),
        };
        let value = value.map(|core| ty.wrap_core(core));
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
