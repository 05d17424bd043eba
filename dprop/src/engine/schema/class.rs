use std::any::Any;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::OnceLock;

use super::{AnyProperty, Owner};
use crate::engine::error::{Error, ErrorKind};
use crate::engine::object::{DependencyObject, ObjectType};
use crate::engine::registry::Registry;

pub(crate) type FieldsMaker = &'static (dyn Fn() -> Box<dyn Any> + Send + Sync);
pub(crate) type Init = &'static (dyn Fn(&DependencyObject) + Send + Sync);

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
    /// The class whose handle type is `C`.
    pub const fn of<C: ObjectType>() -> Self {
        Self(C::__CLASS)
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

    /// The properties of this class and its bases: base first, and by name within a class.
    pub fn properties(self) -> Vec<AnyProperty> {
        Registry::global().names().properties_of(self)
    }

    /// The property that `name` means on objects of this class: `font_size`, `FontSize` or `TextElement.FontSize`.
    ///
    /// # Errors
    /// If the name is unknown or ambiguous, or names a property of another class that is not attached.
    pub fn find_property(self, name: &str) -> Result<AnyProperty, Error> {
        Registry::global().names().find(Some(self), name)
    }

    /// What this class calls the property, if it or a base declares it or has added itself as an owner.
    pub fn name_of(self, property: AnyProperty) -> Option<&'static str> {
        let info = property.info();
        let is_in_lineage = |owner: &Owner| self.info().lineage.iter().any(|class| class.info().owner.id == owner.id);
        let mut names = std::iter::once((info.owner, info.name)).chain(info.aliases.iter().copied());
        names.find(|(owner, _)| is_in_lineage(owner)).map(|(_, name)| name)
    }

    /// The property that takes an element's content in markup.
    pub fn content_property(self) -> Option<AnyProperty> {
        self.find_property(self.info().content?).ok()
    }

    /// The class under which the theme keeps the style for this one.
    pub fn default_style_key(self) -> Option<Self> {
        self.info().style_key
    }

    /// Constructs an object of this class.
    ///
    /// # Errors
    /// If the class is declared `no_default`.
    pub fn create(self) -> Result<DependencyObject, Error> {
        self.require_constructible()?;
        Ok(DependencyObject::construct(self))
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
        Registry::global();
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
