use std::fmt;
use std::marker::PhantomData;

use super::ObjectType;
use crate::engine::schema::{Change, DefaultValue, Event, Flags, Meta, UpdateSource};
use crate::engine::store::DependencyObject;
use crate::engine::value::Raw;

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

    /// Adjusts every value before it takes effect. A second call adjusts what the first gives.
    pub fn coerce(self, coerce: impl Fn(&C, T) -> T + Send + Sync + 'static) -> Self {
        self.try_coerce(move |object, value| Some(coerce(object, value)))
    }

    /// Like [`coerce`](Self::coerce), but `None` rejects the change.
    pub fn try_coerce(mut self, coerce: impl Fn(&C, T) -> Option<T> + Send + Sync + 'static) -> Self {
        let erased = move |object: &DependencyObject, raw: &Raw| coerce(&object.assume(), raw.get()).map(Raw::new);
        self.meta.coercer = Some(match self.meta.coercer {
            None => leak(erased),
            Some(earlier) => leak(move |object: &DependencyObject, raw: &Raw| erased(object, &earlier(object, raw)?)),
        });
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
