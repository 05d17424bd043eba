use super::{DefaultValue, Event, Flags, Object, UpdateSource};
use crate::engine::value::Raw;

type Factory = dyn Fn(&Object) -> Raw + Send + Sync;
type Coercer = dyn Fn(&Object, &Raw) -> Option<Raw> + Send + Sync;
type ChangedCallback = dyn Fn(&Event<'_>) + Send + Sync;

/// `Metadata` without its types: as one class gave it, or merged down a class chain.
#[derive(Clone, Default)]
pub(crate) struct Meta {
    pub default: Option<&'static DefaultValue>,
    pub factory: Option<&'static Factory>,
    pub coercer: Option<&'static Coercer>,
    pub changed: Vec<&'static ChangedCallback>,
    pub flags: Flags,
    pub update_source: Option<UpdateSource>,
    /// Whether the engine follows which object the property holds.
    pub tracks_object: bool,
    /// Whether a value must pass through the pipeline even if it comes ready-made from a sheet or a parent.
    pub is_guarded: bool,
    /// Whether the property is bookkeeping, of which nobody is told.
    pub is_private: bool,
    /// Whether it is guarded, or the property has a validator.
    pub has_checks: bool,
    /// Whether the default is coerced on first read, because construction does not know of the property.
    pub coerces_lazily: bool,
}

impl Meta {
    /// Lays a derived class's metadata over this.
    pub fn merge(&mut self, derived: &Self) {
        if derived.default.is_some() || derived.factory.is_some() {
            self.default = derived.default.or(self.default);
            self.factory = derived.factory;
        }
        self.coercer = derived.coercer.or(self.coercer);
        self.changed.extend(&derived.changed);
        self.flags |= derived.flags;
        self.update_source = derived.update_source.or(self.update_source);
    }

    /// The part that holds on objects of every class, because it needs no object.
    pub fn without_callbacks(&self) -> Self {
        Self { factory: None, coercer: None, changed: Vec::new(), ..self.clone() }
    }

    #[inline]
    pub fn inherits(&self) -> bool {
        self.flags.contains(Flags::INHERITS)
    }
}
