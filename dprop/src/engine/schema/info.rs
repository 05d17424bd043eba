use std::sync::OnceLock;

use super::{Above, AnyProperty, Class, ClassInfo, Concerns, DefaultValue, Engine, Flags, Hook, Meta, Owner, TypeInfo};
use crate::engine::value::{Primitive, Raw};

pub(crate) type Equal = Box<dyn Fn(&Raw, &Raw) -> bool + Send + Sync>;
pub(crate) type Validator = Box<dyn Fn(&Raw) -> bool + Send + Sync>;

/// A registered property.
pub(crate) struct Info {
    /// Dense, and independent of the order of declarations.
    pub id: u32,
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
    /// Its place among the [`flowing_properties`], if it inherits on objects of any class at all.
    pub flow_index: Option<usize>,
    /// Whether an object with no source for it may read anything but the common default.
    pub default_varies: bool,
}

impl Info {
    #[inline(always)]
    pub fn meta(&self, class: &ClassInfo) -> &Meta {
        if self.by_class.is_empty() { &self.common } else { self.meta_by_class(class) }
    }

    #[inline]
    fn meta_by_class(&self, class: &ClassInfo) -> &Meta {
        self.by_class.iter().find(|(owner, _)| class.is_a(*owner)).map_or(&self.common, |(_, meta)| meta)
    }

    pub fn all_metas(&self) -> impl Iterator<Item = &Meta> {
        std::iter::once(&self.common).chain(self.by_class.iter().map(|(_, meta)| meta))
    }

    pub fn is_private(&self) -> bool {
        self.common.is_private
    }

    /// May run user code.
    #[inline(always)]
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

    /// The concern of an object on which something listens to it.
    pub fn listener(&self) -> Concerns {
        Concerns::listener_of(self.id)
    }

    fn concerns(&self) -> Concerns {
        let only_if = |holds, concerns| if holds { concerns } else { Concerns::NONE };
        let has_callbacks = self.all_metas().any(|meta| meta.tracks_object || !meta.changed.is_empty());
        self.listener()
            | only_if(self.all_metas().any(|meta| meta.has_checks), Concerns::CHECKS)
            | only_if(has_callbacks || self.hook.is_some(), Concerns::CALLBACKS)
            | only_if(self.flow_index.is_some(), Concerns::CHILDREN)
            | only_if(self.all_metas().any(|meta| meta.flags.intersects(Flags::AFFECTS_ANYTHING)), Concerns::HOST)
    }
}

impl std::fmt::Debug for Info {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{}.{}", self.owner.name, self.name)
    }
}

impl AnyProperty {
    #[inline(always)]
    pub(crate) fn info(self) -> &'static Info {
        match self.0.info.get() {
            Some(info) => info,
            None => self.register_all(),
        }
    }

    #[cold]
    fn register_all(self) -> &'static Info {
        Engine::register_all();
        self.0.info.get().expect("a property's registration is missing from the program")
    }

    /// Only one thread may do this at a time.
    pub(crate) fn install(self, mut info: Info) {
        let flows = info.all_metas().any(Meta::inherits);
        info.flow_index = flows.then(|| flowing_properties().count());
        let common_default = info.common.default.filter(|_| !info.default_varies).map(DefaultValue::index);
        self.0.install(info.id, info.concerns(), info.flow_index.filter(|_| info.common.inherits()), common_default);
        self.0.info.get_or_init(|| Box::leak(Box::new(info)));
        if flows {
            let mut link = &FLOWING;
            while let Some((_, next)) = link.0.get() {
                link = next;
            }
            link.0.get_or_init(|| (self, Box::leak(Box::new(Link(OnceLock::new())))));
        }
    }
}

/// A list that grows while other threads read it, without a lock.
struct Link(OnceLock<(AnyProperty, &'static Link)>);

static FLOWING: Link = Link(OnceLock::new());

/// The properties that parents pass on to their children.
pub(crate) fn flowing_properties() -> impl Iterator<Item = AnyProperty> + Clone {
    std::iter::successors(FLOWING.0.get(), |(_, next)| next.0.get()).map(|(property, _)| *property)
}
