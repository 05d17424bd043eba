//! The dictionaries between an object and its root.
//!
//! They form a linked list that is passed down as an inherited value. So a look-up skips the ancestors that have no
//! dictionary, and a move reaches only the objects for which the list is another one. A look-up asks the nearest
//! few dictionaries itself. For the rest it shares an answer with every other look-up that comes that way.

use std::cell::RefCell;
use std::rc::Rc;

use super::answers::Answer;
use super::application::{self, Application};
use super::dictionary::{ResourceDictionary, WeakDictionary};
use super::key::{KeyFor, ResourceKey};
use super::typed::typed;
use crate::dependency_property;
use crate::engine::pipeline::{Tracker, Watches};
use crate::engine::schema::{AnyProperty, Error, Value};
use crate::engine::settle::{self, Job};
use crate::engine::store::{DependencyObject, Displaced, Expression, Local, Offer, Stamp, Task, WeakObject};
use crate::engine::value::Raw;
use crate::framework::element::{Element, restyle_subtree};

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

/// How many dictionaries a look-up asks itself. So few are quicker to ask than an answer is to remember.
const ASKED_DIRECTLY: usize = 8;

/// How many of the dictionaries around an object are searched for a name like a missing one.
const SEARCHED_FOR_HINTS: usize = 32;

impl Scope {
    /// Nearest first.
    fn links(&self) -> impl Iterator<Item = &Rc<Link>> {
        std::iter::successors(self.0.as_ref(), |link| link.outer.0.as_ref())
    }

    fn find(&self, key: &ResourceKey, tracker: &mut Tracker<'_>) -> Option<Value> {
        let mut links = self.links();
        links.by_ref().take(ASKED_DIRECTLY).find_map(|link| link.dictionary.find_tracked(key, tracker)).or_else(|| {
            let answer = shared_answer(links.next()?, key);
            tracker.watch(|| answer.readers.clone());
            answer.holder.as_ref()?.upgrade()?.find(key)
        })
    }
}

/// Which dictionary has `key`, from `start` outwards. Each link on the way remembers that.
fn shared_answer(start: &Rc<Link>, key: &ResourceKey) -> Rc<Answer<WeakDictionary>> {
    let (mut link, mut passed) = (start, Vec::new());
    let mut answer = loop {
        if let Some(answer) = link.dictionary.0.answers.get(key, link) {
            break answer;
        }
        let holder = link.dictionary.find(key).map(|_| WeakDictionary::of(&link.dictionary));
        if let (None, Some(outer)) = (&holder, &link.outer.0) {
            passed.push(std::mem::replace(&mut link, outer));
            continue;
        }
        let answer = Answer::new(holder);
        link.dictionary.0.answers.file(key, link, &answer);
        break answer;
    };
    for link in passed.into_iter().rev() {
        answer = answer.derive();
        link.dictionary.0.answers.file(key, link, &answer);
    }
    start.dictionary.0.answers.keep(key, start);
    answer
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

pub(crate) fn find(object: &DependencyObject, key: &ResourceKey, tracker: &mut Tracker<'_>) -> Option<Value> {
    let scope: Scope = tracker.read(object, SCOPE).get();
    scope.find(key, tracker).or_else(|| application::find(key, tracker))
}

pub(crate) fn implicit_style(object: &DependencyObject) -> Option<Value> {
    let key = object.class().into();
    let in_tree = Scope::get_scope(object).find(&key, &mut Tracker::none());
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
        if let Some(dictionary) = self.extension::<ResourceDictionary>() {
            return dictionary.clone();
        }
        let root = self.weak();
        let restyle = move |classes: &_| root.upgrade().iter().for_each(|root| restyle_subtree(root, classes));
        let dictionary = self.extension_or_init(|| ResourceDictionary::for_styling(restyle.clone())).clone();
        let (offer, watches, stamp) = Default::default();
        let scope = Rc::new(OwnScope { element: self.weak(), dictionary: dictionary.clone(), offer, watches, stamp });
        settle::force(|| {
            settle::schedule(Job::Task(Rc::downgrade(&scope) as _));
            self.cell(SCOPE).swap_local(Displaced::local(Local::Expression(scope)));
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
        let names_like = |wanted: &_| {
            let (scope, application) = (Scope::get_scope(self), Application::current());
            let around = scope.links().take(SEARCHED_FOR_HINTS).map(|link| &link.dictionary);
            around.chain(application.dictionaries()).flat_map(|dictionary| dictionary.names_like(wanted)).collect()
        };
        typed(&key, find(self, &key, &mut Tracker::none()), names_like)
    }
}
