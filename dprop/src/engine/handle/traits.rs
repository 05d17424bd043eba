use std::fmt;
use std::hash::{Hash, Hasher};
use std::marker::PhantomData;

use crate::engine::host::Remote;
use crate::engine::schema::{Change, Class, ClassDef, Error, Property, Subscription};
use crate::engine::store::{DependencyObject, WeakObject};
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
        WeakRef(self.as_object().weak(), PhantomData)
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

impl Default for DependencyObject {
    fn default() -> Self {
        Self::construct(Class::of::<Self>())
    }
}

impl DependencyObject {
    /// A handle of a class that the object is known to be of.
    #[inline]
    pub(crate) fn assume<C: ObjectType>(&self) -> C {
        C::__wrap(Unchecked(self.clone()))
    }
}

impl Class {
    /// The class whose handle type is `C`.
    pub const fn of<C: ObjectType>() -> Self {
        Self::new(C::__CLASS)
    }

    /// Constructs an object of this class.
    ///
    /// # Errors
    /// If the class is declared `no_default`.
    pub fn create(self) -> Result<DependencyObject, Error> {
        self.require_constructible()?;
        Ok(DependencyObject::construct(self))
    }
}

/// A handle that does not keep its object alive. [`ObjectType::downgrade`] makes one.
pub struct WeakRef<C>(WeakObject, PhantomData<fn() -> C>);

impl<C: ObjectType> WeakRef<C> {
    /// The object, unless it has been dropped.
    #[inline]
    pub fn upgrade(&self) -> Option<C> {
        Some(C::__wrap(Unchecked(self.0.upgrade()?)))
    }
}

impl<C> WeakRef<C> {
    /// A reference to no object.
    pub const fn new() -> Self {
        Self(WeakObject::new(), PhantomData)
    }
}

impl<C> Default for WeakRef<C> {
    fn default() -> Self {
        Self::new()
    }
}

impl<C> Clone for WeakRef<C> {
    fn clone(&self) -> Self {
        Self(self.0.clone(), PhantomData)
    }
}

impl<C> PartialEq for WeakRef<C> {
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0
    }
}

impl<C> Eq for WeakRef<C> {}

impl<C> Hash for WeakRef<C> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.address().hash(state);
    }
}

impl<C> fmt::Debug for WeakRef<C> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "WeakRef({})", self.0.upgrade().map_or("dropped", |object| object.class().name()))
    }
}
