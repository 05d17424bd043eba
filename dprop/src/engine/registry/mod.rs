//! Every class and property in the program, by name.
//!
//! The macros register what they declare; nothing needs to be called first. A crate that the program never names is
//! not linked, so its classes are not here: `use the_crate as _;` brings them in.
//!
//! Names match whatever their case and underscores, so `FontSize` finds `font_size`. An owner may be given with its
//! module path, to tell two of the same name apart.

mod build;
mod builder;
mod names;
mod registrar;

use std::any::TypeId;
use std::sync::{LazyLock, PoisonError, RwLock, RwLockReadGuard};

pub(crate) use build::flowing_properties;
pub use builder::PropertyBuilder;
use names::Names;
#[cfg(feature = "framework")]
pub(crate) use names::{is_same_name, suggestion};
pub(crate) use registrar::{TypeDraft, exports};

use super::error::{Error, ErrorKind};
use super::schema::{AnyProperty, Class};
use super::value::{TypeInfo, Types};

pub(crate) struct Registry {
    classes: Vec<Class>,
    names: RwLock<Names>,
    types: RwLock<Types>,
    problems: Vec<Error>,
}

impl Registry {
    /// Building it runs no user code, so nothing can ask for it meanwhile on the same thread.
    pub fn global() -> &'static Self {
        static GLOBAL: LazyLock<Registry> = LazyLock::new(build::collect);
        &GLOBAL
    }

    pub fn names(&self) -> RwLockReadGuard<'_, Names> {
        self.names.read().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn types(&self) -> RwLockReadGuard<'_, Types> {
        self.types.read().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn type_of<T: 'static>() -> &'static TypeInfo {
        let (registry, id) = (Self::global(), TypeId::of::<T>());
        let known = registry.types().get(id);
        known.unwrap_or_else(|| {
            registry.types.write().unwrap_or_else(PoisonError::into_inner).intern(id, |_| TypeInfo::of::<T>())
        })
    }
}

/// Every class, ordered by name.
pub fn classes() -> Vec<Class> {
    Registry::global().classes.clone()
}

/// Every property, ordered by owner and name.
pub fn properties() -> Vec<AnyProperty> {
    let mut all = Registry::global().names().all();
    all.sort_by_key(|property| (property.owner_name(), property.info().owner.path, property.name()));
    all
}

/// The class called `name`.
///
/// # Errors
/// An unknown name suggests the nearest, and an ambiguous one lists the candidates.
pub fn find_class(name: &str) -> Result<Class, Error> {
    names::find_class(&Registry::global().classes, name)
}

/// The property called `Owner.name`, or just `name` if only one is. [`Class::find_property`] looks from one class.
///
/// # Errors
/// An unknown name suggests the nearest, and an ambiguous one lists the candidates.
pub fn find_property(name: &str) -> Result<AnyProperty, Error> {
    Registry::global().names().find(None, name)
}

/// Checks every registration. Call it from a test.
///
/// # Errors
/// All that the compiler could not see: a duplicate name, a default that fails its validator, an override on an
/// unrelated class, an unknown content property, options that contradict each other.
pub fn check() -> Result<(), Vec<Error>> {
    let mut problems = Registry::global().problems.clone();
    problems.extend(properties().into_iter().flat_map(invalid_defaults));
    for class in classes() {
        if let Some(Err(error)) = class.info().content.map(|name| class.find_property(name)) {
            problems.push(Error::new(ErrorKind::Registration, format!("the content property of {class}: {error}")));
        }
    }
    if problems.is_empty() { Ok(()) } else { Err(problems) }
}

fn invalid_defaults(property: AnyProperty) -> Vec<Error> {
    let info = property.info();
    let by_class = info.by_class.iter().rev().map(|(class, meta)| (class.name(), meta));
    let mut seen = Vec::new();
    let mut problems = Vec::new();
    for (owner, meta) in std::iter::once((info.owner.name, &info.common)).chain(by_class) {
        let Some(default) = meta.default.filter(|&default| !seen.contains(&std::ptr::from_ref(default))) else {
            continue;
        };
        seen.push(default);
        if info.validator.is_some() && meta.factory.is_none() && !info.is_valid(&default.get()) {
            let cause = format!("the validator refuses {owner}'s default, {:?}", property.typed_value(default.get()));
            problems.push(Error::about(ErrorKind::Registration, property, cause));
        }
    }
    problems
}
