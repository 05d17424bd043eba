//! The type that a data template is filed under.

use std::fmt;
use std::hash::{Hash, Hasher};

use crate::engine::schema::{Class, TypeInfo};

/// The type of a data item, as the key of the template that presenters choose for such items.
///
/// [`ResourceDictionary::insert_template`](crate::ResourceDictionary::insert_template) files a template under one.
///
/// ```
/// use dprop::{DataType, prelude::*};
///
/// let resources = ResourceDictionary::new();
/// resources.insert_template::<i32>(DataTemplate::builder(Part::of::<Element>()).build()?);
/// assert_eq!(resources.keys(), [DataType::of::<i32>().into()]);
/// # Ok::<(), dprop::Error>(())
/// ```
#[derive(Clone, Copy)]
#[doc(alias = "DataTemplateKey")]
pub struct DataType(Kind);

#[derive(Clone, Copy)]
enum Kind {
    Class(Class),
    Value(&'static TypeInfo),
}

impl DataType {
    /// The type as a list or a member holds it: a plain value's type, a class, or an `Rc` of a view model.
    /// [`Content`](crate::Content) stands for every item that has no template of its own.
    pub fn of<T: Clone + 'static>() -> Self {
        Self::of_type(TypeInfo::known::<T>())
    }

    pub(crate) fn of_type(ty: &'static TypeInfo) -> Self {
        let ty = if ty.is::<&str>() { TypeInfo::known::<String>() } else { ty.core() };
        Self(ty.handle.map_or(Kind::Value(ty), |handle| Kind::Class(handle.class)))
    }

    pub(super) fn path(&self) -> &'static str {
        match self.0 {
            Kind::Class(class) => class.path(),
            Kind::Value(ty) => ty.full_name,
        }
    }
}

impl From<Class> for DataType {
    fn from(class: Class) -> Self {
        Self(Kind::Class(class))
    }
}

impl PartialEq for DataType {
    fn eq(&self, other: &Self) -> bool {
        match (self.0, other.0) {
            (Kind::Class(a), Kind::Class(b)) => a == b,
            (Kind::Value(a), Kind::Value(b)) => a.id == b.id,
            _ => false,
        }
    }
}

impl Eq for DataType {}

impl Hash for DataType {
    fn hash<H: Hasher>(&self, state: &mut H) {
        match self.0 {
            Kind::Class(class) => class.hash(state),
            Kind::Value(ty) => ty.id.hash(state),
        }
    }
}

impl fmt::Display for DataType {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            Kind::Class(class) => f.write_str(class.name()),
            Kind::Value(ty) => f.write_str(&ty.name()),
        }
    }
}

impl fmt::Debug for DataType {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
