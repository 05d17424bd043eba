use std::cell::RefCell;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};

use super::{Event, Flags, Object, UpdateSource};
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

/// A plain default. A boxed one may not be `Send`, so each thread makes its own.
pub(crate) struct DefaultValue {
    make: Box<dyn Fn() -> Raw + Send + Sync>,
    bits: OnceLock<u64>,
    index: usize,
}

thread_local! {
    static BOXED_DEFAULTS: RefCell<Vec<Option<Raw>>> = const { RefCell::new(Vec::new()) };
}

impl DefaultValue {
    pub fn leak(make: Box<dyn Fn() -> Raw + Send + Sync>) -> &'static Self {
        static COUNT: AtomicUsize = AtomicUsize::new(0);
        Box::leak(Box::new(Self { make, bits: OnceLock::new(), index: COUNT.fetch_add(1, Ordering::Relaxed) }))
    }

    #[inline(always)]
    pub fn get(&self) -> Raw {
        if let Some(&bits) = self.bits.get() {
            return Raw::Bits(bits);
        }
        let made = BOXED_DEFAULTS.try_with(|made| made.borrow().get(self.index).cloned().flatten());
        made.ok().flatten().unwrap_or_else(|| self.make())
    }

    #[cold]
    fn make(&self) -> Raw {
        let value = (self.make)();
        if let Raw::Bits(bits) = value {
            return Raw::Bits(*self.bits.get_or_init(|| bits));
        }
        let keep = |made: &RefCell<Vec<Option<Raw>>>| {
            let mut made = made.borrow_mut();
            if made.len() <= self.index {
                made.resize(self.index + 1, None);
            }
            made[self.index].get_or_insert_with(|| value.clone()).clone()
        };
        BOXED_DEFAULTS.try_with(keep).unwrap_or(value)
    }
}
