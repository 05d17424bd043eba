use std::fmt;

use super::TypeInfo;
use crate::engine::value::Raw;

/// A value of any type, for inspectors, serializers and other code that works by name.
///
/// Cloning is cheap. `Debug` shows the value if it is a primitive, a string or of a type with `Debug` that some
/// property has; otherwise it shows the type's name.
///
/// ```
/// let value = dprop::Value::new(2.5);
/// assert_eq!(value.get::<f64>(), Some(2.5));
/// assert_eq!(value.get::<i32>(), None);
/// ```
#[derive(Clone)]
pub struct Value {
    pub(crate) raw: Raw,
    pub(crate) ty: &'static TypeInfo,
}

impl Value {
    /// Erases the type of `value`. A `&'static str` becomes a `String`, and a `Value` stays what it is.
    pub fn new<T: Clone + 'static>(value: T) -> Self {
        let any: &dyn std::any::Any = &value;
        if let Some(value) = any.downcast_ref::<Self>() {
            return value.clone();
        }
        if let Some(&text) = any.downcast_ref::<&str>() {
            return Self::new(text.to_owned());
        }
        Self { raw: Raw::new(value), ty: TypeInfo::known::<T>() }
    }

    /// A copy of the value, if it is a `T`.
    pub fn get<T: Clone + 'static>(&self) -> Option<T> {
        self.is::<T>().then(|| self.raw.get())
    }

    /// Whether the value is a `T`.
    pub fn is<T: 'static>(&self) -> bool {
        self.ty.is::<T>()
    }

    /// The name of the value's type, without module paths.
    pub fn type_name(&self) -> String {
        self.ty.name()
    }

    /// The value as `Display` writes it, if its type has that. `Some` is looked through.
    pub fn to_text(&self) -> Option<String> {
        struct Shown(Value);
        impl fmt::Display for Shown {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                self.0.ty.display.map_or(Ok(()), |display| display(&self.0.raw, f))
            }
        }
        self.core().filter(|core| core.ty.display.is_some()).map(|core| Shown(core).to_string())
    }

    /// Whether both are the very same value.
    pub(crate) fn is_same(&self, other: &Self) -> bool {
        self.ty.id == other.ty.id && self.raw.is(&other.raw)
    }

    /// By `PartialEq` where that is known, as `Debug` is. May run user code.
    #[cfg(feature = "framework")]
    pub(crate) fn equals(&self, other: &Self) -> bool {
        let is_equal = |equal: fn(&Raw, &Raw) -> bool| self.ty.id == other.ty.id && equal(&self.raw, &other.raw);
        self.is_same(other) || self.ty.equal.is_some_and(is_equal)
    }

    /// The value itself, or what is inside the `Option`.
    pub(crate) fn core(&self) -> Option<Self> {
        Some(Self { raw: self.ty.unwrap_core(&self.raw)?, ty: self.ty.core() })
    }
}
