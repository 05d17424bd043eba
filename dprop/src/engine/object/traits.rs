use super::{Change, DependencyObject, Subscription, WeakRef};
use crate::engine::host::Remote;
use crate::engine::schema::{Class, ClassDef, Property};
use crate::engine::value::Raw;

/// An object whose class has been checked by the runtime. Only the runtime can make one.
#[derive(Debug)]
pub struct Unchecked(pub(crate) DependencyObject);

/// The handle type of a class. [`#[dependency_object]`](macro@crate::dependency_object) implements it; nothing else may.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a class",
    note = "a class is a struct with `#[dependency_object]` on it"
)]
pub trait ObjectType: Clone + 'static {
    #[doc(hidden)]
    const __CLASS: &'static ClassDef;

    #[doc(hidden)]
    fn __wrap(object: Unchecked) -> Self;

    /// The same handle, as the base of all classes.
    fn as_object(&self) -> &DependencyObject;

    /// A handle of a base class, to the same object.
    fn upcast<B: ObjectType>(&self) -> B
    where
        Self: IsA<B>,
    {
        self.as_object().assume()
    }

    /// A handle of class `D`, if the object is one.
    fn downcast<D: ObjectType>(&self) -> Option<D> {
        self.as_object().is_a(Class::of::<D>()).then(|| self.as_object().assume())
    }

    /// A handle that does not keep the object alive.
    fn downgrade(&self) -> WeakRef<Self> {
        self.as_object().weak().assume()
    }

    /// A weak handle that can be sent to other threads.
    fn remote(&self) -> Remote<Self> {
        Remote::new(self.as_object())
    }

    /// Like [`observe`](DependencyObject::observe), but also passes the object. An observer that captured it instead
    /// would keep it alive.
    fn observe_with<T: Clone + 'static, A>(
        &self,
        property: Property<T, A>,
        observer: impl Fn(&Self, &Change<T>) + 'static,
    ) -> Subscription {
        self.as_object().subscribe(Some(property.erase()), move |event| {
            if let Some(change) = event.claim(Raw::get::<T>) {
                observer(&event.object.assume(), &change);
            }
        })
    }
}

/// Holds if the class is `B` or derives from it.
#[diagnostic::on_unimplemented(
    message = "the class does not derive from `{B}`",
    note = "give it `extends = {B}`, or a base that has that; `downcast` checks an object at run time"
)]
pub trait IsA<B: ObjectType>: ObjectType {}

/// Gives every class that is not `no_default` a `new()`. A class that defines its own hides this one.
pub trait New: ObjectType + Default {
    /// Constructs an object.
    fn new() -> Self {
        Self::default()
    }
}

impl<C: ObjectType + Default> New for C {}

impl ObjectType for DependencyObject {
    const __CLASS: &'static ClassDef = {
        static CLASS: ClassDef = ClassDef::new();
        &CLASS
    };

    #[inline]
    fn __wrap(object: Unchecked) -> Self {
        object.0
    }

    #[inline]
    fn as_object(&self) -> &DependencyObject {
        self
    }
}

impl IsA<DependencyObject> for DependencyObject {}
