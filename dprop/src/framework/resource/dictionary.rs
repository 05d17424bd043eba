use std::cell::RefCell;
use std::collections::{HashMap, HashSet};
use std::fmt;
use std::rc::{Rc, Weak};

use super::{KeyFor, ResourceKey};
use crate::engine::diagnostics;
use crate::engine::error::{Error, ErrorKind};
use crate::engine::object::WeakObject;
use crate::engine::registry::{Registry, suggestion};
use crate::engine::settle::{self, Roster, Ticket, Tracker};
use crate::engine::value::Value;
use crate::framework::element::{restyle_all, restyle_subtree};
use crate::framework::signal_map::SignalMap;
use crate::framework::style::Style;

/// Values of any type, by key. Clones refer to the same dictionary, and dynamic references follow its edits.
///
/// Its own entries beat those of its merged dictionaries, of which the last wins.
///
/// ```
/// use dprop::prelude::*;
///
/// #[dependency_object(extends = Element)]
/// pub struct Stack {
///     #[property]
///     pub gap: f64,
/// }
///
/// let (window, stack) = (Element::new(), Stack::new());
/// window.add_child(&stack)?;
/// stack.set_resource(Stack::GAP_PROPERTY, "gap")?;
/// window.resources().insert("gap", 8.0);
/// assert_eq!(stack.gap(), 8.0);
/// # Ok::<(), dprop::Error>(())
/// ```
#[derive(Clone, Default)]
pub struct ResourceDictionary(Rc<Inner>);

#[cfg(feature = "xaml")]
pub(crate) struct WeakDictionary(Weak<Inner>);

#[cfg(feature = "xaml")]
impl WeakDictionary {
    pub fn of(dictionary: &ResourceDictionary) -> Self {
        Self(Rc::downgrade(&dictionary.0))
    }

    pub fn upgrade(&self) -> Option<ResourceDictionary> {
        self.0.upgrade().map(ResourceDictionary)
    }
}

#[derive(Default)]
struct Inner {
    entries: RefCell<HashMap<ResourceKey, Value>>,
    merged: RefCell<Vec<(ResourceDictionary, Ticket<Weak<Inner>>)>>,
    /// The dictionaries that merge this one.
    mergers: Roster<Weak<Inner>>,
    /// The look-ups that passed through here, whether they found the key or not.
    lookups: SignalMap<ResourceKey>,
    reach: RefCell<Reach>,
}

/// Whose styles a dictionary decides, other than by being merged.
#[derive(Clone, Default)]
pub(super) enum Reach {
    #[default]
    Nobody,
    Subtree(WeakObject),
    Everybody,
}

impl ResourceDictionary {
    /// An empty dictionary.
    pub fn new() -> Self {
        Self::default()
    }

    pub(super) fn with_reach(reach: Reach) -> Self {
        let dictionary = Self::new();
        dictionary.0.reach.replace(reach);
        dictionary
    }

    /// Adds or replaces an entry. `value` may be a [`Value`].
    pub fn insert<T: Clone + 'static>(&self, key: impl KeyFor<T>, value: T) {
        let (key, value) = (key.into(), Value::new(value));
        diagnostics::report_failure(
            self.edit(std::slice::from_ref(&key), || self.0.entries.borrow_mut().insert(key.clone(), value)).map(drop),
        );
    }

    /// Files `style` under its target class, which makes it the implicit style, or in a theme the theme style.
    pub fn insert_style(&self, style: Style) {
        self.insert(style.target_class(), style);
    }

    /// Removes one of this dictionary's own entries, and returns it.
    pub fn remove(&self, key: impl Into<ResourceKey>) -> Option<Value> {
        let key = key.into();
        let removed = self.edit(std::slice::from_ref(&key), || self.0.entries.borrow_mut().remove(&key));
        removed.inspect_err(diagnostics::report).ok()?
    }

    /// The resource under `key`, here or in a merged dictionary. `T` may be [`Value`].
    ///
    /// # Errors
    /// If there is none, or it has another type.
    pub fn get<T: Clone + 'static>(&self, key: impl KeyFor<T>) -> Result<T, Error> {
        let key = key.into();
        typed(&key, self.find(&key), || self.keys())
    }

    /// Whether there is a resource under `key`, here or in a merged dictionary.
    pub fn contains(&self, key: impl Into<ResourceKey>) -> bool {
        self.find(&key.into()).is_some()
    }

    /// The keys here and in the merged dictionaries: names in order, then classes.
    pub fn keys(&self) -> Vec<ResourceKey> {
        let mut keys = Vec::new();
        self.with_merged().for_each(|dictionary| keys.extend(dictionary.0.entries.borrow().keys().cloned()));
        keys.sort_by(|a, b| a.sort_key().cmp(&b.sort_key()));
        keys.dedup();
        keys
    }

    /// The merged dictionaries, weakest first.
    #[doc(alias = "MergedDictionaries")]
    pub fn merged(&self) -> Vec<ResourceDictionary> {
        self.0.merged.borrow().iter().map(|(dictionary, _)| dictionary.clone()).collect()
    }

    /// Merges `other`, above those merged so far.
    ///
    /// # Errors
    /// If `other` is this dictionary or merges it.
    pub fn merge(&self, other: &ResourceDictionary) -> Result<(), Error> {
        self.splice_merged(usize::MAX, 0, std::slice::from_ref(other))
    }

    /// Removes `other` from the merged dictionaries. False if it is not among them.
    pub fn unmerge(&self, other: &ResourceDictionary) -> bool {
        let index = self.0.merged.borrow().iter().rposition(|(merged, _)| merged == other);
        index.is_some_and(|index| self.splice_merged(index, 1, &[]).inspect_err(diagnostics::report).is_ok())
    }

    /// Replaces all the merged dictionaries, in one step.
    ///
    /// # Errors
    /// As [`merge`](Self::merge).
    pub fn set_merged(&self, dictionaries: &[ResourceDictionary]) -> Result<(), Error> {
        self.splice_merged(0, usize::MAX, dictionaries)
    }

    fn splice_merged(&self, start: usize, count: usize, added: &[ResourceDictionary]) -> Result<(), Error> {
        let above = self.with_mergers();
        if added.iter().any(|other| above.contains(other)) {
            return Err(Error::new(ErrorKind::Loop, "resource dictionaries cannot merge each other, or themselves"));
        }
        let len = self.0.merged.borrow().len();
        let range = start.min(len)..start.saturating_add(count).min(len);
        let removed: Vec<_> =
            self.0.merged.borrow()[range.clone()].iter().map(|(dictionary, _)| dictionary.clone()).collect();
        let keys: Vec<_> = removed.iter().chain(added).flat_map(Self::keys).collect();
        let joined = added.iter().map(|other| (other.clone(), other.0.mergers.join(Rc::downgrade(&self.0))));
        self.edit(&keys, || self.0.merged.borrow_mut().splice(range, joined).for_each(drop))
    }

    /// Makes an edit, and wakes what depends on `keys`. The result is dropped only when nothing is borrowed.
    fn edit<R>(&self, keys: &[ResourceKey], edit: impl FnOnce() -> R) -> Result<R, Error> {
        settle::run(|| {
            let result = edit();
            let class = |key: &ResourceKey| if let ResourceKey::Class(class) = key { Some(*class) } else { None };
            let classes: HashSet<_> = keys.iter().filter_map(class).collect();
            for dictionary in self.with_mergers() {
                keys.iter().for_each(|key| dictionary.0.lookups.wake(key));
                match &*dictionary.0.reach.borrow() {
                    _ if classes.is_empty() => {}
                    Reach::Nobody => {}
                    Reach::Subtree(root) => {
                        root.upgrade().into_iter().for_each(|root| restyle_subtree(&root, &classes))
                    }
                    Reach::Everybody => restyle_all(&classes),
                }
            }
            Ok(result)
        })
    }

    pub(crate) fn find(&self, key: &ResourceKey) -> Option<Value> {
        let own = |dictionary: &Self| dictionary.0.entries.borrow().get(key).cloned();
        own(self).or_else(|| match self.0.merged.borrow().as_slice() {
            [] => None,
            [(only, _)] if only.0.merged.borrow().is_empty() => own(only),
            _ => self.with_merged().skip(1).find_map(|dictionary| own(&dictionary)),
        })
    }

    pub(super) fn find_tracked(&self, key: &ResourceKey, tracker: &mut Tracker<'_>) -> Option<Value> {
        tracker.watch(|| self.0.lookups.signal(key));
        self.find(key)
    }

    /// This dictionary and those it merges, to any depth: each once, strongest first.
    fn with_merged(&self) -> impl Iterator<Item = Self> + use<> {
        let (mut pending, mut seen) = (vec![self.clone()], HashSet::new());
        std::iter::from_fn(move || {
            let next = std::iter::from_fn(|| pending.pop()).find(|next| seen.insert(Rc::as_ptr(&next.0)))?;
            pending.extend(next.0.merged.borrow().iter().map(|(merged, _)| merged.clone()));
            Some(next)
        })
    }

    /// This dictionary and those that merge it, to any depth, each once.
    fn with_mergers(&self) -> Vec<Self> {
        let (mut found, mut seen, mut index) = (vec![self.clone()], HashSet::new(), 0);
        while let Some(next) = found.get(index).cloned() {
            next.0
                .mergers
                .each(|merger| found.extend(merger.upgrade().filter(|_| seen.insert(merger.as_ptr())).map(Self)));
            index += 1;
        }
        found
    }
}

/// The result of a static look-up.
pub(super) fn typed<T: Clone + 'static>(
    key: &ResourceKey,
    found: Option<Value>,
    known: impl FnOnce() -> Vec<ResourceKey>,
) -> Result<T, Error> {
    let Some(value) = found else {
        let name = |key| if let ResourceKey::Name(name) = key { Some(name) } else { None };
        let hint = name(key.clone()).map(|wanted| suggestion(&wanted, known().into_iter().filter_map(name)));
        return Err(Error::new(ErrorKind::NotFound, format!("there is no resource {key}{}", hint.unwrap_or_default())));
    };
    if let Some(erased) = (&value as &dyn std::any::Any).downcast_ref::<T>() {
        return Ok(erased.clone());
    }
    let ty = Registry::type_of::<T>();
    value.cast(ty).map(|raw| raw.get()).ok_or_else(|| {
        Error::new(ErrorKind::WrongType, format!("resource {key} is {}, not {}", value.type_name(), ty.name()))
    })
}

/// Unlinks a long chain of merged dictionaries without recursion.
impl Drop for Inner {
    fn drop(&mut self) {
        let mut pending = self.merged.take();
        while let Some((dictionary, _)) = pending.pop() {
            if Rc::strong_count(&dictionary.0) == 1 {
                pending.append(&mut dictionary.0.merged.borrow_mut());
            }
        }
    }
}

impl PartialEq for ResourceDictionary {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

impl Eq for ResourceDictionary {}

impl fmt::Debug for ResourceDictionary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ResourceDictionary").field("keys", &self.keys()).finish()
    }
}
