use std::cell::RefCell;
use std::fmt;
use std::marker::PhantomData;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};

use super::{Flags, UpdateSource};
use crate::engine::object::{Change, DependencyObject, ObjectType};
use crate::engine::settle::Event;
use crate::engine::value::Raw;

type Factory = dyn Fn(&DependencyObject) -> Raw + Send + Sync;
type Coercer = dyn Fn(&DependencyObject, &Raw) -> Option<Raw> + Send + Sync;
pub(crate) type ChangedCallback = dyn Fn(&Event<'_>) + Send + Sync;

/// What class `C` says about a property of type `T`: the options of `#[property(..)]` that can differ by class.
///
/// The macros build these. Build one by hand to [register a property at run time](crate::registry::PropertyBuilder).
/// Like the registration it is made for, it stays allocated until the program ends.
#[doc(alias = "PropertyMetadata", alias = "FrameworkPropertyMetadata")]
#[must_use]
pub struct Metadata<C, T> {
    pub(crate) meta: Meta,
    types: PhantomData<fn(C, T) -> T>,
}

impl<C: ObjectType, T: Clone + 'static> Metadata<C, T> {
    /// Metadata that says nothing.
    #[expect(clippy::new_without_default, reason = "`default` is the name of an option")]
    pub fn new() -> Self {
        Self { meta: Meta::default(), types: PhantomData }
    }

    /// The value of objects that have no other source. `make` runs at most once on each thread.
    pub fn default(mut self, make: impl Fn() -> T + Send + Sync + 'static) -> Self {
        self.meta.default = Some(DefaultValue::leak(Box::new(move || Raw::new(make()))));
        self
    }

    /// A default that is made for each object, on first need.
    pub fn default_with(mut self, make: impl Fn(&C) -> T + Send + Sync + 'static) -> Self {
        self.meta.factory = Some(leak(move |object: &DependencyObject| Raw::new(make(&object.assume()))));
        self
    }

    /// Adjusts every value before it takes effect.
    pub fn coerce(self, coerce: impl Fn(&C, T) -> T + Send + Sync + 'static) -> Self {
        self.try_coerce(move |object, value| Some(coerce(object, value)))
    }

    /// Like [`coerce`](Self::coerce), but `None` rejects the change.
    pub fn try_coerce(mut self, coerce: impl Fn(&C, T) -> Option<T> + Send + Sync + 'static) -> Self {
        let erased = move |object: &DependencyObject, raw: &Raw| coerce(&object.assume(), raw.get()).map(Raw::new);
        self.meta.coercer = Some(leak(erased));
        self
    }

    /// Adds a callback for changes of the effective value.
    pub fn changed(mut self, changed: impl Fn(&C, &Change<T>) + Send + Sync + 'static) -> Self {
        self.meta.changed.push(leak(move |event: &Event<'_>| {
            if let Some(change) = event.claim(Raw::get::<T>) {
                changed(&event.object.assume(), &change);
            }
        }));
        self
    }

    /// Adds flags.
    pub fn flags(mut self, flags: Flags) -> Self {
        self.meta.flags |= flags;
        self
    }

    /// When bindings update their source, unless they say otherwise.
    pub fn update_source(mut self, when: UpdateSource) -> Self {
        self.meta.update_source = Some(when);
        self
    }
}

impl<C, T> fmt::Debug for Metadata<C, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Metadata").field("flags", &self.meta.flags).finish_non_exhaustive()
    }
}

fn leak<T>(value: T) -> &'static T {
    Box::leak(Box::new(value))
}

/// [`Metadata`] without its types: as one class gave it, or merged down a class chain.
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
    fn leak(make: Box<dyn Fn() -> Raw + Send + Sync>) -> &'static Self {
        static COUNT: AtomicUsize = AtomicUsize::new(0);
        leak(Self { make, bits: OnceLock::new(), index: COUNT.fetch_add(1, Ordering::Relaxed) })
    }

    #[inline]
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
