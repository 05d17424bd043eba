//! The dictionaries between an object and its root.
//!
//! They form a linked list that is passed down as an inherited value. So a look-up skips the ancestors that have no
//! dictionary, and a move reaches only the objects for which the list is another one.

use std::cell::RefCell;
use std::rc::Rc;

use super::dictionary::{Reach, typed};
use super::{Application, KeyFor, ResourceDictionary, ResourceKey, application};
use crate::dependency_property;
use crate::engine::error::Error;
use crate::engine::object::{DependencyObject, WeakObject};
use crate::engine::schema::AnyProperty;
use crate::engine::settle::{self, Job, Stamp, Task, Tracker, Watches};
use crate::engine::source::{Expression, Offer};
use crate::engine::store::Local;
use crate::engine::value::{Raw, Value};
use crate::framework::element::Element;

#[derive(Clone, Default)]
pub(crate) struct Scope(Option<Rc<Link>>);

struct Link {
    dictionary: ResourceDictionary,
    outer: Scope,
}

dependency_property! {
    impl Scope {
        #[property(attached, inherits)]
        pub(crate) scope: Scope,
    }
}

const SCOPE: AnyProperty = Scope::SCOPE_PROPERTY.erase();

impl Scope {
    /// Nearest first.
    fn dictionaries(&self) -> impl Iterator<Item = &ResourceDictionary> {
        std::iter::successors(self.0.as_deref(), |link| link.outer.0.as_deref()).map(|link| &link.dictionary)
    }
}

impl PartialEq for Scope {
    fn eq(&self, other: &Self) -> bool {
        self.0.as_ref().map(Rc::as_ptr) == other.0.as_ref().map(Rc::as_ptr)
    }
}

/// Unlinks a long list without recursion.
impl Drop for Link {
    fn drop(&mut self) {
        let mut outer = self.outer.0.take();
        while let Some(mut link) = outer.and_then(Rc::into_inner) {
            outer = link.outer.0.take();
        }
    }
}

pub(super) fn find(object: &DependencyObject, key: &ResourceKey, tracker: &mut Tracker<'_>) -> Option<Value> {
    let scope: Scope = tracker.read(object, SCOPE).get();
    scope
        .dictionaries()
        .find_map(|dictionary| dictionary.find_tracked(key, tracker))
        .or_else(|| application::find(key, tracker))
}

pub(crate) fn implicit_style(object: &DependencyObject) -> Option<Value> {
    let key = object.class().into();
    let in_tree = Scope::get_scope(object).dictionaries().find_map(|dictionary| dictionary.find(&key));
    in_tree.or_else(|| application::implicit_style(object.class()))
}

/// The scope of an element that has a dictionary: that, in front of its parent's scope.
struct OwnScope {
    element: WeakObject,
    dictionary: ResourceDictionary,
    offer: RefCell<Option<Raw>>,
    watches: Watches,
    stamp: Stamp,
}

impl Task for OwnScope {
    fn run(self: Rc<Self>) {
        let Some(element) = self.element.upgrade() else { return };
        let outer = self.watches.renew(Rc::downgrade(&self) as _, |tracker| {
            tracker.parent(&element).map(|parent| tracker.read(&parent, SCOPE).get()).unwrap_or_default()
        });
        let is_current = |scope: &Scope| scope.0.as_ref().is_some_and(|link| link.outer == outer);
        if !self.offer.borrow().as_ref().is_some_and(|offer| offer.with(is_current)) {
            let scope = Scope(Some(Rc::new(Link { dictionary: self.dictionary.clone(), outer })));
            let _old = self.offer.replace(Some(Raw::new(scope)));
            element.refresh(SCOPE);
        }
    }

    fn stamp(&self) -> &Stamp {
        &self.stamp
    }
}

impl Expression for OwnScope {
    fn offer(&self) -> Offer {
        self.offer.borrow().clone().map_or(Offer::Pending, Offer::Value)
    }

    fn describe(&self) -> String {
        String::new()
    }
}

impl Element {
    /// The element's own resources, which it and its descendants see.
    pub fn resources(&self) -> ResourceDictionary {
        let own = &self.details_or_new().resources;
        if let Some(dictionary) = own.get() {
            return dictionary.clone();
        }
        let dictionary = own.get_or_init(|| ResourceDictionary::with_reach(Reach::Subtree(self.weak()))).clone();
        let (offer, watches, stamp) = Default::default();
        let scope = Rc::new(OwnScope { element: self.weak(), dictionary: dictionary.clone(), offer, watches, stamp });
        settle::force(|| {
            settle::schedule(Job::Task(Rc::downgrade(&scope) as _));
            self.edit_sources(SCOPE, |sources| sources.local = Some(Local::Expression(scope)));
        });
        dictionary
    }
}

impl DependencyObject {
    /// Looks a resource up once: from this object to the root, then in the application, the theme and the system.
    /// `T` may be [`Value`].
    ///
    /// # Errors
    /// If there is none, or it has another type.
    #[doc(alias = "FindResource", alias = "StaticResource")]
    pub fn find_resource<T: Clone + 'static>(&self, key: impl KeyFor<T>) -> Result<T, Error> {
        let key = key.into();
        let known = || {
            let (scope, application) = (Scope::get_scope(self), Application::current());
            scope.dictionaries().chain(application.dictionaries()).flat_map(ResourceDictionary::keys).collect()
        };
        typed(&key, find(self, &key, &mut Tracker::none()), known)
    }
}
