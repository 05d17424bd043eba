//! The fields or variants of a value type, as `Bindable` records them.

use super::{TypeInfo, Value};
use crate::engine::value::Raw;

#[derive(Default)]
pub(crate) struct Shape {
    pub fields: Vec<Field>,
    pub variants: Vec<Variant>,
    /// Makes a value from one of each field, in order.
    pub constructor: Option<Constructor>,
}

type Constructor = Box<dyn Fn(&[Raw]) -> Raw + Send + Sync>;
type Getter = Box<dyn Fn(&Raw) -> Value + Send + Sync>;
type Replacer = Box<dyn Fn(&Raw, &Raw) -> Raw + Send + Sync>;

pub(crate) struct Field {
    pub name: &'static str,
    #[cfg_attr(not(feature = "xaml"), expect(dead_code, reason = "only markup builds a value field by field"))]
    pub ty: fn() -> &'static TypeInfo,
    pub get: Getter,
    /// A copy of the whole, with another value in this field.
    pub replaced: Replacer,
}

pub(crate) struct Variant {
    pub name: &'static str,
    pub make: Box<dyn Fn() -> Raw + Send + Sync>,
    pub matches: Box<dyn Fn(&Raw) -> bool + Send + Sync>,
}

/// The ability of a type that has `Default`.
#[cfg_attr(not(feature = "xaml"), expect(dead_code, reason = "only markup builds a value field by field"))]
pub(crate) struct HasDefault(pub fn() -> Raw);

impl TypeInfo {
    /// Only a type that was declared `Bindable` has one.
    pub(crate) fn shape(&self) -> Option<&'static Shape> {
        self.ability()
    }

    pub(crate) fn fields(&self) -> &'static [Field] {
        self.shape().map_or(&[], |shape| &shape.fields)
    }

    pub(crate) fn variants(&self) -> &'static [Variant] {
        self.shape().map_or(&[], |shape| &shape.variants)
    }

    pub(crate) fn add_default<T: Default + 'static>(&mut self) {
        self.add_ability(const { &HasDefault(|| Raw::new(T::default())) });
    }
}
