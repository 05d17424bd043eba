use std::any::{Any, TypeId, type_name};
use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::OnceLock;

use super::{Above, AnyProperty, Engine, Error, ErrorKind, Object};

pub(crate) type FieldsMaker = &'static (dyn Fn() -> Box<dyn Any> + Send + Sync);
pub(crate) type Init = &'static (dyn Fn(&Object) + Send + Sync);

/// The type under whose name a property goes. It need not be a class.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Owner {
    pub name: &'static str,
    pub path: &'static str,
    pub id: TypeId,
}

impl Owner {
    pub fn of<O: 'static>(name: &'static str) -> Self {
        Self { name, path: type_name::<O>(), id: TypeId::of::<O>() }
    }
}

/// The `static` behind a class. Its address is the class's identity.
pub struct ClassDef(OnceLock<&'static ClassInfo>);

impl ClassDef {
    /// A class that is yet to be registered.
    #[expect(clippy::new_without_default, reason = "only ever a static")]
    pub const fn new() -> Self {
        Self(OnceLock::new())
    }
}

impl fmt::Debug for ClassDef {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ClassDef").finish_non_exhaustive()
    }
}

/// A registered class, with what it takes from its bases folded in.
pub(crate) struct ClassInfo {
    pub class: Class,
    pub owner: Owner,
    pub docs: &'static str,
    /// The class itself, then its bases.
    pub lineage: Vec<Class>,
    /// Base first, like `inits`.
    pub fields: Vec<FieldsMaker>,
    pub inits: Vec<Init>,
    pub constructible: bool,
    pub content: Option<&'static str>,
    pub style_key: Option<Class>,
    /// The properties whose default is coerced on construction.
    pub coerced: Vec<AnyProperty>,
}

impl ClassInfo {
    #[inline]
    pub fn is_a(&self, class: Class) -> bool {
        self.lineage.contains(&class)
    }
}

/// A class, as the [registry](crate::registry) lists it. It displays as its name.
///
/// ```
/// # use dprop::{Class, prelude::*};
/// # #[dependency_object]
/// # pub struct Lamp { #[property] pub max_level: f64 }
/// let class = Class::of::<Lamp>();
/// assert_eq!(class.find_property("MaxLevel")?, Lamp::MAX_LEVEL_PROPERTY);
/// assert!(class.create()?.downcast::<Lamp>().is_some());
/// # Ok::<(), dprop::Error>(())
/// ```
#[derive(Clone, Copy)]
#[doc(alias = "DependencyObjectType")]
pub struct Class(&'static ClassDef);

impl Class {
    pub(crate) const fn new(def: &'static ClassDef) -> Self {
        Self(def)
    }

    /// The name of the struct.
    pub fn name(self) -> &'static str {
        self.info().owner.name
    }

    /// The name with its module path.
    pub fn path(self) -> &'static str {
        self.info().owner.path
    }

    /// Its documentation comment.
    pub fn docs(self) -> &'static str {
        self.info().docs
    }

    /// The class it extends. Only `DependencyObject` has none.
    pub fn base(self) -> Option<Self> {
        self.info().lineage.get(1).copied()
    }

    /// Whether this is `other` or derives from it.
    pub fn is_a(self, other: Self) -> bool {
        self.info().is_a(other)
    }

    /// The class under which the theme keeps the style for this one.
    pub fn default_style_key(self) -> Option<Self> {
        self.info().style_key
    }

    pub(crate) fn with_article(self) -> String {
        format!("{} {self}", if self.name().starts_with(['A', 'E', 'I', 'O']) { "an" } else { "a" })
    }

    pub(crate) fn require_constructible(self) -> Result<(), Error> {
        if self.info().constructible {
            return Ok(());
        }
        Err(Error::new(
            ErrorKind::WrongClass,
            format!("{self} is `no_default`, so only its own module can construct one"),
        ))
    }

    #[inline]
    pub(crate) fn info(self) -> &'static ClassInfo {
        self.0.0.get().copied().unwrap_or_else(|| self.register_all())
    }

    #[cold]
    fn register_all(self) -> &'static ClassInfo {
        Engine::register_all();
        self.0.0.get().expect("a class's registration is missing from the program")
    }

    pub(crate) fn install(self, info: ClassInfo) {
        self.0.0.get_or_init(|| Box::leak(Box::new(info)));
    }
}

impl PartialEq for Class {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self.0, other.0)
    }
}

impl Eq for Class {}

impl Hash for Class {
    fn hash<H: Hasher>(&self, state: &mut H) {
        std::ptr::hash(self.0, state);
    }
}

impl fmt::Display for Class {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl fmt::Debug for Class {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
