//! Dynamic references. A key is the recipe for one.

use std::cell::RefCell;
use std::rc::Rc;

#[cfg(feature = "xaml")]
use super::dictionary::WeakDictionary;
use super::{KeyFor, ResourceKey, scope};
use crate::engine::pipeline::{Tracker, Watches};
use crate::engine::schema::{AnyProperty, Error, Property, Value, Writable};
use crate::engine::settle;
use crate::engine::store::{DependencyObject, Expression, Local, Offer, Recipe, Stamp, Task, WeakObject};
use crate::framework::binding::DataContext;

/// How a reference finds its resource.
trait Search: 'static {
    fn key(&self) -> &ResourceKey;

    fn find(&self, target: &DependencyObject, tracker: &mut Tracker<'_>) -> Option<Value>;
}

impl Search for ResourceKey {
    fn key(&self) -> &ResourceKey {
        self
    }

    fn find(&self, target: &DependencyObject, tracker: &mut Tracker<'_>) -> Option<Value> {
        scope::find(target, self, tracker)
    }
}

/// A reference from an object that is in no tree, such as a brush that is itself a resource.
#[cfg(feature = "xaml")]
pub(crate) struct Anchored {
    pub key: ResourceKey,
    /// The element from which the key is looked up.
    pub anchor: WeakObject,
    /// Searched last. They hold the object, so they are weak.
    pub homes: Vec<WeakDictionary>,
}

#[cfg(feature = "xaml")]
impl Search for Anchored {
    fn key(&self) -> &ResourceKey {
        &self.key
    }

    fn find(&self, target: &DependencyObject, tracker: &mut Tracker<'_>) -> Option<Value> {
        scope::find(self.anchor.upgrade().as_ref().unwrap_or(target), &self.key, tracker)
            .or_else(|| self.homes.iter().find_map(|home| home.upgrade()?.find_tracked(&self.key, tracker)))
    }
}

struct Reference<S> {
    search: Rc<S>,
    target: WeakObject,
    property: AnyProperty,
    offer: RefCell<Offer>,
    /// Why the resource that is there now cannot be used.
    problem: RefCell<Option<Error>>,
    watches: Watches,
    stamp: Stamp,
}

impl<S: Search> Recipe for S {
    fn instantiate(self: Rc<Self>, target: &DependencyObject, property: AnyProperty) -> Rc<dyn Expression> {
        let (offer, problem, watches, stamp) = Default::default();
        Rc::new(Reference { search: self, target: target.weak(), property, offer, problem, watches, stamp })
    }
}

impl<S: Search> Task for Reference<S> {
    fn run(self: Rc<Self>) {
        let Some(target) = self.target.upgrade() else { return };
        let found = self.watches.renew(Rc::downgrade(&self) as _, |tracker| self.search.find(&target, tracker));
        let is_being_set = matches!(self.offer(), Offer::Pending) && self.is_local_on(&target);
        // A reference that is just being set locally fails the call that sets it.
        let complain = if is_being_set { settle::fail } else { settle::report };
        let _old = match found.map(|value| target.accept(self.property, &self.wrapped(value))).transpose() {
            Ok(value) => {
                self.problem.take();
                self.offer.replace(value.map_or(Offer::Nothing, Offer::Value))
            }
            Err(error) => self.refuse(self.blame(error), complain),
        };
        target.try_refresh(self.property).map_err(|error| self.blame(error)).err().into_iter().for_each(complain);
    }

    fn stamp(&self) -> &Stamp {
        &self.stamp
    }

    fn subjects(&self) -> Vec<String> {
        self.target.upgrade().iter().map(|target| target.label(self.property)).collect()
    }
}

impl<S: Search> Reference<S> {
    fn is_local_on(&self, target: &DependencyObject) -> bool {
        matches!(target.local_slot(self.property), Some(Local::Expression(local)) if std::ptr::addr_eq(&*local, self))
    }

    /// A `DataContext` takes a resource of any type.
    fn wrapped(&self, value: Value) -> Value {
        if self.property.info().ty.is::<DataContext>() { Value::new(DataContext::new(value)) } else { value }
    }

    fn blame(&self, error: Error) -> Error {
        error.within(format_args!("resource {}", self.search.key()))
    }

    /// Keeps the offer as it was.
    fn refuse(&self, error: Error, complain: fn(Error)) -> Offer {
        if self.problem.replace(Some(error.clone())).as_ref() != Some(&error) {
            complain(error);
        }
        if matches!(self.offer(), Offer::Pending) { self.offer.replace(Offer::Nothing) } else { Offer::Nothing }
    }
}

impl<S: Search> Expression for Reference<S> {
    fn offer(&self) -> Offer {
        self.offer.borrow().clone()
    }

    fn passes(&self) -> bool {
        matches!(*self.offer.borrow(), Offer::Nothing)
    }

    fn recipe(&self) -> Option<Rc<dyn Recipe>> {
        Some(self.search.clone())
    }

    fn describe(&self) -> String {
        match (&*self.problem.borrow(), &*self.offer.borrow()) {
            (Some(problem), _) => problem.to_string(),
            (None, Offer::Nothing) => format!("resource {} (missing)", self.search.key()),
            (None, _) => format!("resource {}", self.search.key()),
        }
    }
}

impl DependencyObject {
    /// Makes the local value a dynamic reference, which follows edits, moves and theme changes. While there is no such
    /// resource, the value is the class's default.
    ///
    /// # Errors
    /// If the resource is there now, and has the wrong type or is not valid. If that happens later, the value stays and
    /// a diagnostic is raised.
    #[doc(alias = "SetResourceReference", alias = "DynamicResource")]
    pub fn set_resource<T, A: Writable>(&self, property: Property<T, A>, key: impl KeyFor<T>) -> Result<(), Error> {
        self.write_expression(property.erase(), Some(Rc::<ResourceKey>::new(key.into())))
    }
}
