use std::collections::{BTreeMap, HashMap, HashSet};

use super::spelling::{fold, is_same_name, suggestion};
use crate::engine::schema::{AnyProperty, Class, Error, ErrorKind, Owner};

/// One name of a property: the declared one, or that under an added owner.
#[derive(Clone, Copy)]
pub(super) struct Name {
    pub owner: Owner,
    pub name: &'static str,
    pub property: AnyProperty,
    pub attached: bool,
}

#[derive(Default)]
pub(crate) struct Names {
    /// Ordered by name.
    pub(super) classes: Vec<Class>,
    by_spelling: BTreeMap<String, Vec<Name>>,
    by_property: HashMap<AnyProperty, Vec<Name>>,
    last_id: u32,
}

impl Names {
    pub(super) fn next_id(&mut self) -> u32 {
        self.last_id += 1;
        self.last_id
    }

    pub(super) fn check_free(&self, new: &Name) -> Result<(), Error> {
        // An owner that is only a name has no path by which it could be told from a type of that name.
        let clashes = |old: &Name| {
            new.owner.path == new.owner.name && is_same_name(old.owner.name, new.owner.name) && !old.owner.gives_way()
        };
        let Some(old) = self.spelt(new.name).iter().find(|old| old.owner == new.owner || clashes(old)) else {
            return Ok(());
        };
        let message =
            format!("{}.{}: the owner already has a property called `{}`", new.owner.name, new.name, old.name);
        Err(Error::new(ErrorKind::Registration, message))
    }

    /// A duplicate is kept as well as reported, so that looking it up is ambiguous instead of arbitrary.
    pub(super) fn insert(&mut self, name: Name) -> Result<(), Error> {
        let free = self.check_free(&name);
        self.by_spelling.entry(fold(name.name)).or_default().push(name);
        self.by_property.entry(name.property).or_default().push(name);
        free
    }

    pub(super) fn aliases(&self, property: AnyProperty) -> Vec<(Owner, &'static str)> {
        self.by_property.get(&property).into_iter().flatten().skip(1).map(|name| (name.owner, name.name)).collect()
    }

    pub(super) fn all(&self) -> Vec<AnyProperty> {
        self.by_property.keys().copied().collect()
    }

    /// Whether `property` is attached or has one of `owners`.
    pub(super) fn belongs_to(&self, property: AnyProperty, owners: &[Owner]) -> bool {
        let names = self.by_property.get(&property).map_or(&[][..], Vec::as_slice);
        names.iter().any(|name| name.attached || owners.contains(&name.owner))
    }

    #[cfg(feature = "framework")]
    pub fn is_member(&self, class: Class, property: AnyProperty) -> bool {
        self.belongs_to(property, &lineage(class))
    }

    /// By name, only an attached property goes on an object of a foreign class.
    pub fn require_member(&self, class: Class, property: AnyProperty) -> Result<(), Error> {
        if self.belongs_to(property, &lineage(class)) {
            return Ok(());
        }
        let cause = format!("it is not attached, and {class} does not derive from {}", property.owner_name());
        Err(Error::about(ErrorKind::WrongClass, property, cause))
    }

    pub fn properties_of(&self, class: Class) -> Vec<AnyProperty> {
        let mut seen = HashSet::new();
        let owned_by = |owner| self.every().filter(move |name| name.owner == owner).map(|name| name.property);
        lineage(class).into_iter().rev().flat_map(owned_by).filter(|&property| seen.insert(property)).collect()
    }

    pub fn find(&self, class: Option<Class>, text: &str) -> Result<AnyProperty, Error> {
        let mut found = match (text.rsplit_once('.'), class) {
            (Some((owner, name)), _) => self.qualified(class, owner, name),
            (None, Some(class)) => self.on_class(class, text),
            (None, None) => self.spelt(text).to_vec(),
        };
        let is_built_in = |name: &Name| name.owner.gives_way();
        if !found.iter().all(is_built_in) {
            found.retain(|name| !is_built_in(name));
        }
        let Some(first) = found.first() else { return Err(self.unknown(class, text)) };
        if found.iter().any(|other| other.property != first.property) {
            return Err(ambiguous(text, found.iter().map(|name| format!("{}.{}", name.owner.path, name.name))));
        }
        class.map_or(Ok(()), |class| self.require_member(class, first.property))?;
        Ok(first.property)
    }

    fn every(&self) -> impl Iterator<Item = &Name> {
        self.by_spelling.values().flatten()
    }

    fn spelt(&self, name: &str) -> &[Name] {
        self.by_spelling.get(&fold(name)).map_or(&[], Vec::as_slice)
    }

    /// Those of the nearest class in the lineage that has any.
    fn inherited(&self, class: Class, name: &str) -> Vec<Name> {
        let spelt = self.spelt(name);
        let owned_by = |owner| spelt.iter().filter(|name| name.owner == owner).copied().collect::<Vec<_>>();
        lineage(class).into_iter().map(owned_by).find(|found| !found.is_empty()).unwrap_or_default()
    }

    fn on_class(&self, class: Class, name: &str) -> Vec<Name> {
        let own = self.inherited(class, name);
        if own.is_empty() { self.spelt(name).iter().filter(|name| name.attached).copied().collect() } else { own }
    }

    fn qualified(&self, class: Option<Class>, owner: &str, name: &str) -> Vec<Name> {
        let mut found: Vec<_> = self.spelt(name).iter().filter(|name| is_called(name.owner, owner)).copied().collect();
        if found.iter().all(|name| name.owner.gives_way()) {
            let classes = self.classes.iter().filter(|class| is_called(class.info().owner, owner));
            found.extend(classes.flat_map(|&class| self.inherited(class, name)));
        }
        let owners = class.map(lineage).unwrap_or_default();
        let fits = |name: &Name| self.belongs_to(name.property, &owners);
        if class.is_some() && found.iter().any(fits) {
            found.retain(fits);
        }
        found
    }

    fn unknown(&self, class: Option<Class>, text: &str) -> Error {
        let owners = class.map(lineage);
        let in_reach =
            |name: &&Name| name.attached || owners.as_ref().is_none_or(|owners| owners.contains(&name.owner));
        let hint = match text.rsplit_once('.') {
            None => suggestion(text, self.every().filter(in_reach).map(|name| name.name)),
            Some((owner, _)) => {
                let classes = self.classes.iter().filter(|class| is_called(class.info().owner, owner));
                let inherited = classes.flat_map(|&class| self.properties_of(class));
                let inherited = inherited.map(|property| format!("{owner}.{}", property.name()));
                suggestion(text, self.every().map(|name| format!("{}.{}", name.owner.name, name.name)).chain(inherited))
            }
        };
        let subject = class.map_or("there is".to_owned(), |class| format!("{class} has"));
        Error::new(ErrorKind::NotFound, format!("{subject} no property `{text}`{hint}"))
    }
}

pub(super) fn find_class(classes: &[Class], name: &str) -> Result<Class, Error> {
    let mut found: Vec<_> = classes.iter().filter(|class| is_called(class.info().owner, name)).collect();
    if !found.iter().all(|class| class.info().owner.gives_way()) {
        found.retain(|class| !class.info().owner.gives_way());
    }
    match found[..] {
        [class] => Ok(*class),
        [] => {
            let hint = suggestion(name, classes.iter().map(|class| class.name()));
            Err(Error::new(ErrorKind::NotFound, format!("there is no class `{name}`{hint}")))
        }
        _ => Err(ambiguous(name, found.iter().map(|class| class.path().to_owned()))),
    }
}

impl Owner {
    /// Whether it is the library's, so that the program's own names beat its name and those of its properties. That
    /// way a new one breaks no program. The two base classes have always been there.
    pub(crate) fn gives_way(self) -> bool {
        self.path.starts_with("dprop::") && !matches!(self.name, "DependencyObject" | "Element")
    }
}

fn ambiguous(text: &str, candidates: impl Iterator<Item = String>) -> Error {
    let candidates: Vec<_> = candidates.map(|candidate| format!("`{candidate}`")).collect();
    Error::new(ErrorKind::Ambiguous, format!("`{text}` is ambiguous: it could be {}", candidates.join(" or ")))
}

fn lineage(class: Class) -> Vec<Owner> {
    class.info().lineage.iter().map(|class| class.info().owner).collect()
}

/// Whether `text` is the owner's name, or the end of its path.
fn is_called(owner: Owner, text: &str) -> bool {
    if text.contains("::") {
        owner.path.strip_suffix(text).is_some_and(|rest| rest.is_empty() || rest.ends_with("::"))
    } else {
        is_same_name(owner.name, text)
    }
}
