use std::fmt;
use std::hash::{Hash, Hasher};
use std::marker::PhantomData;
use std::rc::Rc;

use super::data_type::DataType;
use crate::engine::schema::Class;

/// What a resource is filed under.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ResourceKey {
    /// A name. Case matters.
    Name(Rc<str>),
    /// A class, for its implicit or theme style.
    Class(Class),
    /// The type of an item, for its data template.
    DataType(DataType),
}

/// A name that says which type its resource has, so that the compiler can check its uses.
///
/// ```
/// use dprop::{Key, ResourceDictionary};
///
/// const GAP: Key<f64> = Key::new("gap");
///
/// let resources = ResourceDictionary::new();
/// resources.insert(GAP, 4.0);
/// assert_eq!(resources.get(GAP)?, 4.0);
/// # Ok::<(), dprop::Error>(())
/// ```
pub struct Key<T>(&'static str, PhantomData<fn(T) -> T>);

impl<T> Key<T> {
    /// The same key as the plain `name`.
    pub const fn new(name: &'static str) -> Self {
        Self(name, PhantomData)
    }
}

/// A key under which there may be a `T`: a [`Key<T>`], or a name, class or [`ResourceKey`], which fit any type.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a key for a resource of type `{T}`",
    note = "a key is a string, a `Class`, or a `Key<T>` of the same type"
)]
pub trait KeyFor<T>: Into<ResourceKey> {}

impl<T> KeyFor<T> for Key<T> {}
impl<T> KeyFor<T> for ResourceKey {}
impl<T> KeyFor<T> for Class {}
impl<T> KeyFor<T> for DataType {}
impl<T> KeyFor<T> for &str {}
impl<T> KeyFor<T> for String {}

impl<T> From<Key<T>> for ResourceKey {
    fn from(key: Key<T>) -> Self {
        key.0.into()
    }
}

impl From<Class> for ResourceKey {
    fn from(class: Class) -> Self {
        Self::Class(class)
    }
}

impl From<DataType> for ResourceKey {
    fn from(ty: DataType) -> Self {
        Self::DataType(ty)
    }
}

impl From<&str> for ResourceKey {
    fn from(name: &str) -> Self {
        Self::Name(name.into())
    }
}

impl From<String> for ResourceKey {
    fn from(name: String) -> Self {
        Self::Name(name.into())
    }
}

impl ResourceKey {
    /// Names first, then classes, then types of items, each in alphabetical order.
    pub(super) fn sort_key(&self) -> (u8, &str) {
        match self {
            Self::Name(name) => (0, name),
            Self::Class(class) => (1, class.path()),
            Self::DataType(ty) => (2, ty.path()),
        }
    }
}

impl fmt::Display for ResourceKey {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Name(name) => write!(f, "{name:?}"),
            Self::Class(class) => write!(f, "for class {class}"),
            Self::DataType(ty) => write!(f, "for items of type {ty}"),
        }
    }
}

impl<T> Clone for Key<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Key<T> {}

impl<T> PartialEq for Key<T> {
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0
    }
}

impl<T> Eq for Key<T> {}

impl<T> Hash for Key<T> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.hash(state);
    }
}

impl<T> fmt::Debug for Key<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Key").field(&self.0).finish()
    }
}
