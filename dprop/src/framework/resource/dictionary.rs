//! A dictionary's data, and searching it together with those that it merges. `edit` changes it.

use std::cell::{Cell, OnceCell, RefCell};
use std::collections::HashSet;
use std::fmt;
use std::rc::{Rc, Weak};

use super::answers::Answers;
use super::key::{KeyFor, ResourceKey};
use super::key_map::KeyMap;
use super::merged::{MergedList, Rank, Visit};
use super::typed::typed;
use crate::engine::pipeline::Tracker;
use crate::engine::schema::{Class, Error, Value};
use crate::engine::store::{Roster, Ticket};
use crate::framework::signal_map::SignalMap;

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
pub struct ResourceDictionary(pub(super) Rc<DictionaryData>);

#[derive(Clone)]
pub(crate) struct WeakDictionary(Weak<DictionaryData>);

impl WeakDictionary {
    pub fn of(dictionary: &ResourceDictionary) -> Self {
        Self(Rc::downgrade(&dictionary.0))
    }

    pub fn upgrade(&self) -> Option<ResourceDictionary> {
        self.0.upgrade().map(ResourceDictionary)
    }
}

#[derive(Default)]
pub(super) struct DictionaryData {
    pub entries: RefCell<KeyMap<Value>>,
    pub merged: RefCell<MergedList<Merged>>,
    /// The dictionaries that merge this one, each with the rank that this one has there.
    pub merged_into: Roster<(WeakDictionary, Rank)>,
    /// The dynamic references that passed through here, whether they found the key or not.
    pub references: SignalMap<ResourceKey>,
    /// Whether there has ever been one.
    pub has_references: Cell<bool>,
    pub answers: Answers<WeakDictionary>,
    pub on_styles_changed: OnceCell<StylesChanged>,
}

pub(super) struct Merged {
    pub dictionary: ResourceDictionary,
    pub _in_merged_into: Ticket<(WeakDictionary, Rank)>,
}

type StylesChanged = Box<dyn Fn(&HashSet<Class>)>;

impl ResourceDictionary {
    /// An empty dictionary.
    pub fn new() -> Self {
        Self::default()
    }

    /// A dictionary that gives elements their styles. After an edit of it or of one that it merges, `restyle` gets the
    /// classes among the edited keys. It is called within the change, and may only schedule work.
    pub(super) fn for_styling(restyle: impl Fn(&HashSet<Class>) + 'static) -> Self {
        let dictionary = Self::new();
        dictionary.0.on_styles_changed.get_or_init(|| Box::new(restyle));
        dictionary
    }

    /// The resource under `key`, here or in a merged dictionary. `T` may be [`Value`].
    ///
    /// # Errors
    /// If there is none, or it has another type.
    pub fn get<T: Clone + 'static>(&self, key: impl KeyFor<T>) -> Result<T, Error> {
        let key = key.into();
        typed(&key, self.find(&key), |wanted| self.names_like(wanted))
    }

    /// Whether there is a resource under `key`, here or in a merged dictionary.
    pub fn contains(&self, key: impl Into<ResourceKey>) -> bool {
        self.find(&key.into()).is_some()
    }

    /// The keys here and in the merged dictionaries: names in order, then classes.
    pub fn keys(&self) -> Vec<ResourceKey> {
        let mut keys = Vec::new();
        for dictionary in self.with_merged(Visit::All) {
            let entries = dictionary.0.entries.borrow();
            keys.extend(entries.keys());
        }
        keys.sort_by(|a, b| a.sort_key().cmp(&b.sort_key()));
        keys.dedup();
        keys
    }

    /// The merged dictionaries, weakest first.
    #[doc(alias = "MergedDictionaries")]
    pub fn merged(&self) -> Vec<ResourceDictionary> {
        self.0.merged.borrow().iter().map(|(_, merged)| merged.dictionary.clone()).collect()
    }

    pub(crate) fn find(&self, key: &ResourceKey) -> Option<Value> {
        let own = |dictionary: &Self| dictionary.0.entries.borrow().get(key).cloned();
        own(self).or_else(|| {
            // Most dictionaries merge nothing or one plain dictionary, and need no walk.
            let merged = self.0.merged.borrow();
            let first = &merged.iter().next()?.1.dictionary;
            if merged.len() == 1 && first.0.merged.borrow().len() == 0 {
                return own(first);
            }
            drop(merged);
            self.with_merged(Visit::Candidates(key)).skip(1).find_map(|dictionary| own(&dictionary))
        })
    }

    pub(super) fn find_tracked(&self, key: &ResourceKey, tracker: &mut Tracker<'_>) -> Option<Value> {
        tracker.watch(|| {
            self.0.has_references.set(true);
            self.0.references.signal(key)
        });
        self.find(key)
    }

    /// The names here and in the merged dictionaries that are worth comparing with a missing one.
    pub(super) fn names_like(&self, wanted: &Rc<str>) -> Vec<Rc<str>> {
        let mut names = Vec::new();
        for dictionary in self.with_merged(Visit::Unindexed) {
            names.append(&mut dictionary.0.entries.borrow().names_like(wanted));
            names.append(&mut dictionary.0.merged.borrow().indexed_names_like(wanted));
        }
        names
    }

    pub(super) fn address(&self) -> usize {
        Rc::as_ptr(&self.0).addr()
    }

    /// This dictionary and those it merges, to any depth: each once, strongest first.
    pub(super) fn with_merged<'a>(&self, visit: Visit<'a>) -> impl Iterator<Item = Self> + use<'a> {
        let (mut path, mut seen) = (vec![(self.clone(), Rank::MAX)], HashSet::new());
        std::iter::once(self.clone()).chain(std::iter::from_fn(move || {
            loop {
                let (parent, last_rank) = path.last_mut()?;
                let Some((rank, next)) = parent.merged_below(*last_rank, visit) else {
                    path.pop();
                    continue;
                };
                *last_rank = rank;
                if seen.insert(next.address()) {
                    path.push((next.clone(), Rank::MAX));
                    return Some(next);
                }
            }
        }))
    }

    fn merged_below(&self, rank: Rank, visit: Visit<'_>) -> Option<(Rank, Self)> {
        if let Visit::Candidates(_) = visit {
            self.index_if_it_pays();
        }
        self.0.merged.borrow().next_below(rank, visit).map(|(rank, merged)| (rank, merged.dictionary.clone()))
    }

    /// Indexes the merged keys once look-ups have spent as much as that costs. So the many views that each merge a few
    /// large dictionaries, and look little up, do not each copy all their keys.
    fn index_if_it_pays(&self) {
        let Some(spent) = self.0.merged.borrow_mut().count_step() else { return };
        let pay = |left: usize, merged: Self| left.checked_sub(1 + merged.0.entries.borrow().len());
        if self.with_merged(Visit::All).skip(1).try_fold(spent, pay).is_none() {
            return;
        }
        let mut list = self.0.merged.borrow_mut();
        let keys: Vec<_> = list.iter().map(|(rank, merged)| (rank, merged.dictionary.keys())).collect();
        list.start_index();
        for (rank, keys) in keys {
            keys.iter().for_each(|key| list.index_key(key, rank));
        }
    }
}

/// Unlinks a long chain of merged dictionaries without recursion.
impl Drop for DictionaryData {
    fn drop(&mut self) {
        let mut pending: Vec<_> = self.merged.take().into_members().collect();
        while let Some(Merged { dictionary, .. }) = pending.pop() {
            if Rc::strong_count(&dictionary.0) == 1 {
                pending.extend(dictionary.0.merged.take().into_members());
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
