use std::any::{TypeId, type_name};

use super::{Class, ClassInfo, Flags, Meta};
use crate::engine::source::Hook;
use crate::engine::value::{Primitive, Raw, TypeInfo};

pub(crate) type Equal = Box<dyn Fn(&Raw, &Raw) -> bool + Send + Sync>;
pub(crate) type Validator = Box<dyn Fn(&Raw) -> bool + Send + Sync>;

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

/// A registered property.
pub(crate) struct Info {
    /// Dense, and independent of the order of declarations.
    pub id: u32,
    /// Its bit in objects' masks.
    pub bit: u64,
    pub name: &'static str,
    pub docs: &'static str,
    pub owner: Owner,
    /// The added owners, each with the name it gave.
    pub aliases: Vec<(Owner, &'static str)>,
    pub attached: bool,
    pub read_only: bool,
    pub ty: &'static TypeInfo,
    pub equal: Equal,
    /// Set if values are bits, and compare as their type does.
    pub primitive: Option<Primitive>,
    pub validator: Option<Validator>,
    pub hook: Option<&'static Hook>,
    /// The metadata on objects of classes that have none of their own.
    pub common: Meta,
    /// Merged metadata by class, deepest class first.
    pub by_class: Vec<(Class, Meta)>,
    /// Whether it inherits on objects of any class at all, so that parents must pass it on.
    pub flows: bool,
    /// Whether an object with no source for it may read anything but the common default.
    pub default_varies: bool,
}

impl Info {
    #[inline(always)]
    pub fn meta(&self, class: &ClassInfo) -> &Meta {
        if self.by_class.is_empty() { &self.common } else { self.meta_by_class(class) }
    }

    fn meta_by_class(&self, class: &ClassInfo) -> &Meta {
        self.by_class.iter().find(|(owner, _)| class.is_a(*owner)).map_or(&self.common, |(_, meta)| meta)
    }

    pub fn all_metas(&self) -> impl Iterator<Item = &Meta> {
        std::iter::once(&self.common).chain(self.by_class.iter().map(|(_, meta)| meta))
    }

    pub fn is_private(&self) -> bool {
        self.hook.is_some_and(|hook| hook.is_private)
    }

    /// May run user code.
    #[inline]
    pub fn equals(&self, a: &Raw, b: &Raw) -> bool {
        match (self.primitive, a, b) {
            (Some(primitive), Raw::Bits(a), Raw::Bits(b)) => primitive.equals(*a, *b),
            _ => a.is(b) || (self.equal)(a, b),
        }
    }

    /// May run user code.
    #[inline]
    pub fn is_valid(&self, value: &Raw) -> bool {
        self.validator.as_ref().is_none_or(|validator| validator(value))
    }

    /// Whether a write that nobody watches has nothing to do but store the value.
    pub fn writes_are_plain(&self) -> bool {
        let is_inert = |meta: &Meta| {
            !meta.is_guarded && meta.changed.is_empty() && !meta.flags.intersects(Flags::AFFECTS_ANYTHING)
        };
        !self.flows && self.validator.is_none() && self.hook.is_none() && self.all_metas().all(is_inert)
    }
}

impl std::fmt::Debug for Info {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{}.{}", self.owner.name, self.name)
    }
}
